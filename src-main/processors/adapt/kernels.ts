import { loadKernel } from '../../dsp/heap.ts';

type Kernel = (...addressesThenNumbers: number[]) => void;

/** The SIMD loops of dsp/kernels/adapt.ts, which documents each and names its arguments. */
export const adaptKernels =
  loadKernel<
    Record<
      | 'toAddedGains'
      | 'smoothGains'
      | 'unsmoothSlopes'
      | 'turnGains'
      | 'multiplyBanded'
      | 'filterThirds'
      | 'judgeFrames'
      | 'responseSlopes'
      | 'adamStep',
      Kernel
    >
  >('adapt');
