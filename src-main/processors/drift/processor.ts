import type { ValuesOf } from '../../../src-shared/parameters.ts';
import type { DRIFT_PARAMETERS } from '../../../src-shared/room/parameters.ts';
import { placedSound } from '../../dsp/mixing.ts';
import { respacedSound } from '../../dsp/resample.ts';
import type { Processor } from '../../graph/processor.ts';
import { paceOf } from '../../room/clock.ts';

/** Puts a recording on another's clock. Its start stays. */
export const driftProcessor: Processor<ValuesOf<typeof DRIFT_PARAMETERS>> = {
  framesNeeded: (frames, settings) => Math.max(frames, Math.ceil(frames / paceOf(settings))),
  render: (input, settings) =>
    placedSound(respacedSound(input, input.rate, paceOf(settings), 'fine'), 0, input.frames),
};
