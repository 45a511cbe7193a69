import type { Job } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { withScratch } from '../../../dsp/heap.ts';
import { makePlanes } from '../../../dsp/sound.ts';
import { checkpoint } from '../../../runtime/checkpoint.ts';
import type { Ceilings } from '../clipping/ceilings.ts';
import { type EventTable, type Row, tableOf } from '../event-table.ts';
import { findDropouts } from './dropouts.ts';
import { isCutPeak, isEdge } from './edges.ts';
import { evidenceFor, PLAIN_CLICK_DB } from './evidence.ts';
import { isGlottal } from './glottal-pulses.ts';
import { blockFramesAt, ORDER, OutlierSearch } from './outliers.ts';
import { PULSE_REACH_SECONDS, PulseTrains } from './pulse-trains.ts';
import type { SoundNode } from '../../../graph/node.ts';
import { withNode } from '../../../graph/open-node.ts';

/** The score that marks a row as a dropout. */
export const DROPOUT = Infinity;
/** No setting mends what scores less. */
const LEAST_SCORE_DB = -12;
/** It divides every stretch that a thread is given. */
const TILE_FRAMES = 2 ** 17;

/** Dropouts and possible clicks in the search's samples, with their scores. */
function candidatesIn(
  search: OutlierSearch,
  pulses: PulseTrains,
  inner: FrameRange,
  ceilings: Ceilings,
  rate: number,
): Omit<Row, 'channel'>[] {
  const isInner = ({ start }: FrameRange): boolean => start >= inner.start && start < inner.end;
  const dropouts = findDropouts(search.samples, rate);
  const rows: Omit<Row, 'channel'>[] = dropouts
    .filter(isInner)
    .map((gap) => ({ ...gap, size: Infinity, score: DROPOUT }));
  const outliers = search.run();
  const bursts = outliers.flatMap((outlier) => {
    const { start, end, energy, explained } = outlier;
    if (!isInner(outlier)) return [];
    if (dropouts.some((gap) => gap.start < end + ORDER && start - ORDER < gap.end)) return [];
    const evidence = evidenceFor(search, outlier, rate);
    if (evidence.score < LEAST_SCORE_DB || isCutPeak(search, outlier, ceilings, rate)) return [];
    return { start, end, size: energy, explained, ...evidence };
  });
  for (const { burst, mayBePulse } of pulses.without(search, bursts)) {
    if (burst.score < PLAIN_CLICK_DB && isGlottal(search, outliers, burst, rate)) continue;
    rows.push({ ...burst, isMusical: mayBePulse || isEdge(search, burst, rate) });
  }
  return rows;
}

/** The candidates that start in a stretch. A row's size is the energy of its click. */
export function findClicks(
  { node, range, ceilings }: { node: SoundNode; range: FrameRange; ceilings: Ceilings[] },
  job: Job,
): Promise<EventTable> {
  return withNode(node, (sound) =>
    withScratch(async (scratch) => {
      const { rate, channels, frames } = sound;
      const block = blockFramesAt(rate);
      const margin = block * (1 + Math.ceil((PULSE_REACH_SECONDS * rate) / block));
      const blocks = Math.ceil((Math.min(frames, TILE_FRAMES) + 2 * margin) / block);
      const search = new OutlierSearch(scratch, rate, blocks);
      const pulses = new PulseTrains(scratch, rate);
      const planes = makePlanes(channels, search.samples.length);
      const rows: Row[] = [];
      for (let tile = range.start; tile < range.end; tile += TILE_FRAMES) {
        await checkpoint(job, (tile - range.start) / (range.end - range.start));
        const origin = tile - margin;
        await sound.read(origin, planes);
        // The jumps from and to the silence around the sound are no clicks.
        const inner = { start: Math.max(tile, 2 * ORDER) - origin, end: margin + TILE_FRAMES };
        const last = frames - 2 * ORDER - origin;
        planes.forEach((plane, channel) => {
          search.samples.set(plane);
          for (const row of candidatesIn(search, pulses, inner, ceilings[channel], rate)) {
            if (row.end > last) continue;
            rows.push({ ...row, channel, start: origin + row.start, end: origin + row.end });
          }
        });
      }
      return tableOf(rows);
    }),
  );
}
