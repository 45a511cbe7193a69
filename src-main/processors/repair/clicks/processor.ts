import { stageOf } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import type { ClickList, DeclickFindings } from '../../../../src-shared/repair/findings.ts';
import { DECLICK_PARAMETERS } from '../../../../src-shared/repair/parameters.ts';
import type { DeclickSettings } from '../../../../src-shared/repair/settings.ts';
import { makePlanes, type Sound } from '../../../dsp/sound.ts';
import { tiledSound } from '../../../dsp/tiled-sound.ts';
import type { AnalysingProcessor } from '../../../graph/processor.ts';
import { stretchesOf } from '../../../graph/stretches.ts';
import { runTasks } from '../../../runtime/threads.ts';
import { findCeilings } from '../clipping/find-ceilings.ts';
import { type EventTable, joinTables, type Row, rowsIn, Shortlist } from '../event-table.ts';
import { exclusionTest, secondsOf } from '../exclusion.ts';
import { weighByCompany } from './company.ts';
import { LONGEST_DROPOUT_SECONDS } from './dropouts.ts';
import { bridge, contextFramesAt, fillGaps } from './fill-gaps.ts';
import { DROPOUT } from './find-clicks.ts';
import { markMusic } from './mark-music.ts';
import { LONGEST_CLICK_SECONDS } from './outliers.ts';
import { TASKS } from '../tasks.ts';

export interface DeclickAnalysis {
  rate: number;
  /** A row's score is its margin in dB over what the default sensitivity asks of it. */
  candidates: EventTable;
}

const TILE_FRAMES = 2 ** 16;
const DB_PER_SENSITIVITY = 2.5;

/** What the settings find in a range, be it music or not. */
function* foundIn(settings: DeclickSettings, table: EventTable, range: FrameRange): Generator<Row> {
  const least =
    DB_PER_SENSITIVITY * (DECLICK_PARAMETERS.sensitivity.default - settings.sensitivity);
  for (const row of rowsIn(table, range)) {
    if (row.score === DROPOUT ? settings.dropouts : row.score >= least) yield row;
  }
}

const isMended = (settings: DeclickSettings, row: Row): boolean =>
  settings.musical || !row.isMusical;

function listOf(
  settings: DeclickSettings,
  { rate, candidates }: DeclickAnalysis,
  areMended: boolean,
  range: FrameRange = { start: 0, end: Infinity },
): ClickList {
  const isExcluded = exclusionTest(settings.excluded, rate);
  const counts = { clicks: 0, dropouts: 0 };
  const listed = new Shortlist();
  for (const row of foundIn(settings, candidates, range)) {
    if (isMended(settings, row) !== areMended) continue;
    if (!isExcluded(row)) counts[row.score === DROPOUT ? 'dropouts' : 'clicks']++;
    listed.add(row);
  }
  const events = listed.inOrder().map((row) => ({
    kind: row.score === DROPOUT ? ('dropout' as const) : ('click' as const),
    ...secondsOf(row, rate),
    channel: row.channel,
    excluded: isExcluded(row),
  }));
  return { ...counts, events };
}

/** What was found and is left, because it may be music. */
export function sparedClicks(
  settings: DeclickSettings,
  analysis: DeclickAnalysis,
  range?: FrameRange,
): ClickList {
  return listOf(settings, analysis, false, range);
}

/** Whether a stretch of a channel lies in a click that is mended, give or take a millisecond. */
export function isInClick(
  settings: DeclickSettings,
  { rate, candidates }: DeclickAnalysis,
  { start, end, channel }: Row,
): boolean {
  const slack = rate / 1000;
  const near = { start: end - LONGEST_CLICK_SECONDS * rate - slack, end: start + slack };
  return [...foundIn(settings, candidates, near)].some(
    (row) => row.channel === channel && row.end + slack >= end && isMended(settings, row),
  );
}

function mended(
  input: Sound,
  settings: DeclickSettings,
  { rate, candidates }: DeclickAnalysis,
  fill: typeof fillGaps,
): Sound {
  const isExcluded = exclusionTest(settings.excluded, rate);
  const context = contextFramesAt(rate);
  // Gaps just outside a tile are filled too, so that they do not spoil the models inside it.
  const reach = Math.ceil(LONGEST_DROPOUT_SECONDS * rate) + context / 2;
  const margin = 2 * reach + context / 2;
  let planes: Float32Array[] | undefined;
  return tiledSound(input, TILE_FRAMES, async (start, into) => {
    const near = { start: start - reach, end: start + TILE_FRAMES + context / 2 };
    const faults = [...foundIn(settings, candidates, near)].filter(
      (row) => isMended(settings, row) && !isExcluded(row),
    );
    if (faults.length === 0) return input.read(start, into);
    const origin = start - margin;
    planes ??= makePlanes(input.channels, TILE_FRAMES + 2 * margin);
    await input.read(origin, planes);
    planes.forEach((plane, channel) => {
      const gaps = faults
        .filter((row) => row.channel === channel)
        .map((row) => ({
          start: row.start - origin,
          end: row.end - origin,
          isEmpty: row.score === DROPOUT,
        }));
      if (gaps.length > 0) fill(plane, gaps, rate);
      into[channel].set(plane.subarray(margin, margin + into[channel].length));
    });
  });
}

/** Finds clicks, crackle and dropouts by prediction error, and interpolates only those samples. */
export const declickProcessor: AnalysingProcessor<
  DeclickSettings,
  DeclickAnalysis,
  DeclickFindings
> = {
  analysisKey: () => '',

  async analyse(node, _settings, job) {
    const { rate, frames } = node;
    const { tops: ceilings } = await findCeilings(node, stageOf(job, 0, 0.1));
    const tasks = stretchesOf(frames).map((range) => ({ node, range, ceilings }));
    const parts = await runTasks(
      TASKS.findClicks,
      tasks,
      stageOf(job, 0.1, 1),
      ({ range }) => range.end - range.start,
    );
    const candidates = joinTables(parts);
    markMusic(candidates, rate);
    weighByCompany(candidates, rate);
    return { rate, candidates };
  },

  findings(settings, analysis, range) {
    const { clicks, dropouts } = sparedClicks(settings, analysis, range);
    return { ...listOf(settings, analysis, true, range), spared: clicks + dropouts };
  },

  render: (input, settings, analysis) => mended(input, settings, analysis, fillGaps),

  outputs: {
    /** With straight lines in the gaps, which costs nothing and is enough for a look at the bass. */
    bridged: (input, settings, analysis) =>
      mended(input, settings, analysis, (plane, gaps) => gaps.forEach((gap) => bridge(plane, gap))),
  },
};
