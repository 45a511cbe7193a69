import { tmpdir } from 'node:os';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import type { DehumFindings, RepairFindings } from '../../../src-shared/repair/findings.ts';
import type {
  DeclickSettings,
  DeclipSettings,
  DehumSettings,
} from '../../../src-shared/repair/settings.ts';
import type { PcmFile } from '../../audio/pcm-file.ts';
import { removeTemporaryFile } from '../../audio/temporary-files.ts';
import { temporaryPcm } from '../../audio/temporary-pcm.ts';
import { dbToPower } from '../../dsp/decibels.ts';
import { aWeight } from '../../hearing/johnston.ts';
import { renderAside } from '../../graph/render-nodes.ts';
import { LONGEST_CLICK_SECONDS } from '../../processors/repair/clicks/outliers.ts';
import {
  declickProcessor,
  isInClick,
  sparedClicks,
} from '../../processors/repair/clicks/processor.ts';
import {
  type DeclipAnalysis,
  declipProcessor,
  mayBeMeant,
} from '../../processors/repair/clipping/processor.ts';
import { type Row, rowsIn } from '../../processors/repair/event-table.ts';
import { findHum, followHum } from '../../processors/repair/hum/analyse-hum.ts';
import type { HumChoice } from '../../processors/repair/hum/choose-hum.ts';
import { humFindings } from '../../processors/repair/hum/hum-findings.ts';
import { type SoundNode, stepsNode } from '../../graph/node.ts';

/** The faults to look for, with the settings of each; null skips one. */
export interface Examination {
  clipping: DeclipSettings | null;
  clicks: DeclickSettings | null;
  hum: DehumSettings | null;
  /** Whether clipping is rebuilt even if it may be meant, as where that was asked for. */
  anyClipping?: boolean;
  /**
   * Which hum is removed: `strong` where nobody checks the result, `audible` where somebody does,
   * and `any`, even what could be music, where it was asked for.
   */
  leastHum: 'strong' | 'audible' | 'any';
}

export interface Diagnosis {
  findings: RepairFindings;
  /** The mended sound. Rebuilt peaks are read from a temporary file, since they are slow. */
  node: SoundNode;
  /** Removes that file. */
  release(): void;
}

/**
 * Many good recordings hold some hum. It counts as a fault if it lies less than this far under the
 * sound: as it is, or weighted as the ear hears quiet sounds, which favours buzz.
 */
const LEAST_HUM_DB = {
  strong: { flat: -20, aWeighted: -30 },
  audible: { flat: -25, aWeighted: -48 },
};

function isFault(
  { isCertain, share }: HumChoice,
  { harmonics, levelDb }: DehumFindings,
  leastHum: Examination['leastHum'],
): boolean {
  if (leastHum === 'any') return true;
  const { flat, aWeighted } = LEAST_HUM_DB[leastHum];
  const weight = harmonics.reduce(
    (sum, each) => sum + aWeight(each.hz) * dbToPower(each.levelDb - levelDb),
    0,
  );
  return isCertain && (share > dbToPower(flat) || share * weight > dbToPower(aWeighted));
}

/** Whether it is mostly pops that clip, which rebuilding would only make louder and harder to find. */
async function arePops(
  node: SoundNode,
  { passages }: DeclipAnalysis,
  clicks: DeclickSettings,
  job: Job,
): Promise<boolean> {
  const all = [...rowsIn(passages, { start: 0, end: node.frames })];
  const samplesOf = (rows: Row[]): number => rows.reduce((sum, { size }) => sum + size, 0);
  const areMost = (rows: Row[]): boolean => samplesOf(rows) > samplesOf(all) / 2;
  const brief = all.filter(({ start, end }) => end - start <= LONGEST_CLICK_SECONDS * node.rate);
  if (!areMost(brief)) return false;
  const analysis = await declickProcessor.analyse(node, clicks, job);
  return areMost(brief.filter((row) => isInClick(clicks, analysis, row)));
}

/**
 * Finds what is wrong with a sound and the steps that mend only that. Clipping comes first, because
 * any other change would blur its ceiling; then clicks, which would ring through the hum's fit.
 */
export async function diagnose(
  input: SoundNode,
  { clipping, clicks, hum, anyClipping, leastHum }: Examination,
  job: Job,
): Promise<Diagnosis> {
  const findings: RepairFindings = {
    clipping: null,
    suspectedClipping: null,
    clicks: null,
    suspectedClicks: null,
    hum: null,
    suspectedHum: null,
  };
  let node = input;
  let declipped: PcmFile | undefined;
  const release = (): void => declipped && removeTemporaryFile(declipped.path);
  try {
    if (clipping) {
      const analysis = await declipProcessor.analyse(node, clipping, stageOf(job, 0, 0.04));
      const found = declipProcessor.findings(clipping, analysis);
      const isDoubted = found.peaks > 0 && !anyClipping;
      const isOfPops =
        isDoubted && clicks && (await arePops(node, analysis, clicks, stageOf(job, 0.04, 0.045)));
      const isFound = found.peaks > 0 && !isOfPops;
      if (isFound && isDoubted && (await mayBeMeant(node, analysis, stageOf(job, 0.045, 0.05)))) {
        findings.suspectedClipping = found;
      } else if (isFound) {
        findings.clipping = found;
        declipped = temporaryPcm(tmpdir(), node, `the declipped sound in ${tmpdir()}`);
        const rebuilt = stepsNode(node, [{ engine: 'declip', settings: clipping, analysis }]);
        node = await renderAside(rebuilt, declipped, stageOf(job, 0.05, 0.7));
      }
    }
    const rest = stageOf(job, declipped ? 0.7 : 0.05, 1);
    let surveyed = node;
    if (clicks) {
      const analysis = await declickProcessor.analyse(node, clicks, stageOf(rest, 0, 0.5));
      const found = declickProcessor.findings(clicks, analysis);
      if (found.spared > 0) findings.suspectedClicks = sparedClicks(clicks, analysis);
      if (found.clicks + found.dropouts > 0) {
        findings.clicks = found;
        const step = { engine: 'declick', settings: clicks, analysis };
        surveyed = stepsNode(node, [{ ...step, output: 'bridged' }]);
        node = stepsNode(node, [step]);
      }
    }
    if (hum) {
      const choice =
        hum.fundamentalHz === null ? await findHum(surveyed, stageOf(rest, 0.5, 0.65)) : null;
      const hz = hum.fundamentalHz ?? choice?.fundamentalHz;
      const analysis = await followHum(node, hz, hum.highestHz, stageOf(rest, 0.65, 1));
      const found = humFindings(analysis);
      if (found.fundamentalHz !== null) {
        const isRemoved = !choice || isFault(choice, found, leastHum);
        findings[isRemoved ? 'hum' : 'suspectedHum'] = found;
        if (isRemoved) node = stepsNode(node, [{ engine: 'dehum', settings: hum, analysis }]);
      }
    }
    return { findings, node, release };
  } catch (error) {
    release();
    throw error;
  }
}
