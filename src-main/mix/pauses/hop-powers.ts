import type { Job } from '../../../src-shared/job.ts';
import type { FrameRange } from '../../../src-shared/ranges.ts';
import { makePlanes } from '../../dsp/sound.ts';
import type { SoundNode } from '../../graph/node.ts';
import { withNode } from '../../graph/open-node.ts';
import { readBlocks } from '../../graph/read-blocks.ts';
import { KWeighting } from '../../hearing/k-weighting.ts';

/** The weighting has settled after this long. */
const PRE_ROLL_HOPS = 5;

/** The K-weighted power of each hop of a range, which starts on one, for each channel. */
export function hopPowers(
  { node, range, hopFrames }: { node: SoundNode; range: FrameRange; hopFrames: number },
  job: Job,
): Promise<Float32Array[]> {
  return withNode(node, async (sound) => {
    const filters = Array.from({ length: sound.channels }, () => new KWeighting(sound.rate));
    const from = range.start - PRE_ROLL_HOPS * hopFrames;
    const powers = makePlanes(sound.channels, Math.ceil((range.end - from) / hopFrames));
    await readBlocks(sound, { start: from, end: range.end }, job, (planes, start) => {
      for (let at = 0; at < planes[0].length;) {
        const hop = Math.floor((start + at - from) / hopFrames);
        const end = Math.min(planes[0].length, from + (hop + 1) * hopFrames - start);
        planes.forEach((plane, channel) => {
          powers[channel][hop] += filters[channel].energyOf(plane.subarray(at, end)) / hopFrames;
        });
        at = end;
      }
    });
    return powers.map((each) => each.slice(PRE_ROLL_HOPS));
  });
}
