import { type Job, stageOf } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { DeclipFindings } from '../../../../src-shared/repair/findings.ts';
import type { DeclipSettings } from '../../../../src-shared/repair/settings.ts';
import { dbToGain, gainToDb } from '../../../dsp/decibels.ts';
import { nearestFftSize } from '../../../dsp/fft.ts';
import { makePlanes, type SoundShape } from '../../../dsp/sound.ts';
import { tiledSound } from '../../../dsp/tiled-sound.ts';
import type { AnalysingProcessor } from '../../../graph/processor.ts';
import { stretchesOf } from '../../../graph/stretches.ts';
import { runTask, runTasks } from '../../../runtime/threads.ts';
import { type EventTable, joinTables, rowsIn, Shortlist } from '../event-table.ts';
import { exclusionTest, secondsOf } from '../exclusion.ts';
import { middleOf, type Ceilings, isClipped } from './ceilings.ts';
import { findCeilings, isAnyClipped } from './find-ceilings.ts';
import { OVERLAP, rebuildPeaks } from './rebuild-peaks.ts';
import type { SoundNode } from '../../../graph/node.ts';
import { TASKS } from '../tasks.ts';

export interface DeclipAnalysis {
  shape: SoundShape;
  ceilings: Ceilings[];
  passages: EventTable;
}

/** The best quality averages a short window, for speech and drums, and a long one, for chords. */
const QUALITIES = {
  normal: { windowsSeconds: [0.055], rounds: 60 },
  best: { windowsSeconds: [0.035, 0.08], rounds: 120 },
};

/** Whether clipping was meant is judged from so much sound around its middle passage. */
const JUDGED_SECONDS = 16;

function ceilingsAt(levelDb: number, channels: number): Ceilings[] {
  // The largest positive integer sample lies one step under the level that it is called by.
  const ceiling = { level: dbToGain(levelDb) * (1 - 2 ** -14), top: Infinity };
  return Array.from({ length: channels }, () => ({ positive: ceiling, negative: ceiling }));
}

/** Whether the clipping that was found could be part of the sound, as in a loud master or a driven synth. */
export async function mayBeMeant(
  node: SoundNode,
  { ceilings, passages }: DeclipAnalysis,
  job: Job,
): Promise<boolean> {
  const middle = passages.starts.length >> 1;
  const frames = Math.min(node.frames, JUDGED_SECONDS * node.rate);
  const start = Math.max(
    0,
    Math.min(node.frames - frames, passages.starts[middle] - (frames >> 1)),
  );
  const [range, channel] = [{ start, end: start + frames }, passages.channels[middle]];
  return runTask(TASKS.judgeIntent, { node, range, channel, ceilings: ceilings[channel] }, job);
}

/** Finds the ceiling on each side of each channel, and rebuilds the samples that lie on it. */
export const declipProcessor: AnalysingProcessor<DeclipSettings, DeclipAnalysis, DeclipFindings> = {
  analysisKey: ({ ceilingDb }) => String(ceilingDb),

  async analyse(node, { ceilingDb }, job) {
    const { rate, channels, frames } = node;
    const ceilings =
      ceilingDb === null
        ? (await findCeilings(node, stageOf(job, 0, 0.5))).cut
        : ceilingsAt(ceilingDb, channels);
    const ranges = stretchesOf(isAnyClipped(ceilings) ? frames : 0);
    const tasks = ranges.map((range) => ({ node, range, ceilings }));
    const passages = joinTables(await runTasks(TASKS.findPassages, tasks, stageOf(job, 0.5, 1)));
    return { shape: { rate, channels, frames }, ceilings, passages };
  },

  findings(settings, { shape, ceilings, passages }, range = { start: 0, end: shape.frames }) {
    const isExcluded = exclusionTest(settings.excluded, shape.rate);
    const listed = new Shortlist();
    let [peaks, samples] = [0, 0];
    for (const row of rowsIn(passages, range)) {
      listed.add(row);
      if (isExcluded(row)) continue;
      peaks += row.score;
      samples += row.size;
    }
    return {
      ceilings: ceilings.map(({ positive, negative }) => ({
        positiveDb: positive && gainToDb(middleOf(positive)),
        negativeDb: negative && gainToDb(middleOf(negative)),
      })),
      peaks,
      clippedShare: samples / Math.max(1, shape.channels * (range.end - range.start)),
      events: listed.inOrder().map((row) => ({
        kind: 'clipping',
        ...secondsOf(row, shape.rate),
        channel: row.channel,
        excluded: isExcluded(row),
      })),
    };
  },

  render(input, settings, { shape, ceilings, passages }) {
    if (passages.starts.length === 0) return input;
    const { windowsSeconds, rounds } = QUALITIES[settings.quality];
    const sizes = windowsSeconds.map((seconds) => nearestFftSize(seconds * shape.rate));
    const tileFrames = 2 ** Math.round(Math.log2(1.4 * shape.rate));
    const margin = 2 * Math.max(...sizes);
    const isExcluded = exclusionTest(settings.excluded, shape.rate);
    const planes = makePlanes(input.channels, tileFrames + 2 * margin);

    return tiledSound(input, tileFrames, async (start, into) => {
      const origin = start - margin;
      const near: FrameRange = { start: start - 2 * shape.rate, end: start + tileFrames };
      const rows = [...rowsIn(passages, near)].filter((row) => row.end > start && !isExcluded(row));
      if (rows.length === 0) return input.read(start, into);
      await input.read(origin, planes);
      planes.forEach((plane, channel) => {
        const result = into[channel];
        result.set(plane.subarray(margin, margin + result.length));
        const own = rows.filter((row) => row.channel === channel);
        if (own.length === 0) return;
        const versions = sizes.map((size) => {
          // Neighbouring tiles share one grid of frames, and so agree on a peak between them.
          const hop = size / OVERLAP;
          const skipped = Math.ceil(origin / hop) * hop - origin;
          const rebuilt = rebuildPeaks(plane.subarray(skipped), ceilings[channel], size, rounds);
          return rebuilt.subarray(margin - skipped);
        });
        for (const row of own) {
          const end = Math.min(result.length, row.end - start);
          for (let n = Math.max(0, row.start - start); n < end; n++) {
            if (!isClipped(result[n], ceilings[channel])) continue;
            result[n] = versions.reduce((sum, version) => sum + version[n], 0) / versions.length;
          }
        }
      });
    });
  },
};
