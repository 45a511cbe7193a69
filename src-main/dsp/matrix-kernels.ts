import { loadKernel } from './heap.ts';

/** Every argument is a number: a count, a value or an address in the heap. */
export type Loop<Result = void> = (...values: number[]) => Result;

/** The SIMD loops of the files in kernels/ that are named here, which document each. */
export const matrixKernels = {
  ...loadKernel<{ multiply: Loop; multiplyOnto: Loop }>('matrix-product'),
  ...loadKernel<{ dots: Loop; addGram: Loop; dotColumns: Loop }>('dot-products'),
};
