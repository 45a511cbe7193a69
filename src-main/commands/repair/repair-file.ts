import type { DenoiseFindings } from '../../../src-shared/denoise/findings.ts';
import {
  type DenoiseSettings,
  resolveDenoiseSettings,
} from '../../../src-shared/denoise/settings.ts';
import { stageOf } from '../../../src-shared/job.ts';
import type { TimeRange } from '../../../src-shared/ranges.ts';
import type { RepairFindings } from '../../../src-shared/repair/findings.ts';
import {
  boundsOf,
  resolveSpectralRepairSettings,
  type Box,
  type SpectralRepairSettings,
} from '../../../src-shared/repair/patches.ts';
import {
  type DeclickSettings,
  type DeclipSettings,
  type DehumSettings,
  resolveDeclickSettings,
  resolveDeclipSettings,
  resolveDehumSettings,
  resolveExcluded,
} from '../../../src-shared/repair/settings.ts';
import type { FileOptions, FileResult } from '../../graph/file-options.ts';
import { processFile } from '../process-file.ts';
import { startThreads } from '../../runtime/threads.ts';
import { type Diagnosis, diagnose, type Examination } from './diagnose.ts';
import { stepsNode } from '../../graph/node.ts';

/** Repair does more to each sample than other work, so threads pay sooner. */
const SAMPLES_WORTH_THREADS = 2 ** 20;

export const FAULTS = ['clipping', 'clicks', 'hum'] as const;
export type Fault = (typeof FAULTS)[number];

type Tuning<Settings> = Partial<Omit<Settings, 'excluded'>>;

export interface RepairOptions extends FileOptions {
  /**
   * Look only for these, and mend clipping and hum even if they are faint or may be meant. By default
   * all are looked for, unless boxes are given: then only those that are given settings.
   */
  faults?: readonly Fault[];
  /** How each fault is mended, where it is looked for and found. */
  clipping?: Tuning<DeclipSettings>;
  clicks?: Tuning<DeclickSettings>;
  hum?: Tuning<DehumSettings>;
  /** Faults and noise in these stretches are left as they are. */
  exclude?: readonly TimeRange[];
  /** Boxes of the spectrogram to turn down to their surroundings, after the faults. */
  attenuate?: readonly Box[];
  /** Boxes to make anew from their surroundings, after those. */
  replace?: readonly Box[];
  /** Denoise at the end, with the default settings or with these. */
  denoise?: boolean | Partial<DenoiseSettings>;
  /** Also write what was removed, the input minus the result, to this path. */
  residual?: string;
}

export interface RepairResult extends FileResult {
  /** Those that were used; null for a fault that was not looked for. */
  settings: Pick<Examination, Fault>;
  findings: RepairFindings & { noise: DenoiseFindings | null };
}

/** Whoever names a box has said where the fault is, and the rest of the sound is to stay. */
export function faultsSought(options: RepairOptions): readonly Fault[] {
  if (options.faults) return options.faults;
  if (!options.attenuate?.length && !options.replace?.length) return FAULTS;
  return FAULTS.filter((fault) =>
    Object.values(options[fault] ?? {}).some((value) => value !== undefined),
  );
}

function examinationOf(options: RepairOptions): Examination {
  const { clipping, clicks, hum } = options;
  const faults = faultsSought(options);
  const excluded = resolveExcluded({ excluded: options.exclude });
  return {
    clipping: faults.includes('clipping') ? resolveDeclipSettings({ ...clipping, excluded }) : null,
    clicks: faults.includes('clicks') ? resolveDeclickSettings({ ...clicks, excluded }) : null,
    hum: faults.includes('hum') ? resolveDehumSettings({ ...hum, excluded }) : null,
    anyClipping: Boolean(options.faults) || typeof clipping?.ceilingDb === 'number',
    leastHum: options.faults ? 'any' : 'strong',
  };
}

function selectionsOf(options: RepairOptions): SpectralRepairSettings {
  const patches = (['attenuate', 'replace'] as const).flatMap((mode) =>
    (options[mode] ?? []).map((box) => ({ mode, shape: { ...box, kind: 'box' } })),
  );
  return resolveSpectralRepairSettings({ patches });
}

/**
 * Finds clipping, clicks and hum in the file `input`, mends only what it finds, and writes the file
 * `output`. Rejects with a FileError or a UsageError.
 */
export async function repair(
  input: string,
  output: string,
  options: RepairOptions = {},
): Promise<RepairResult> {
  const examination = examinationOf(options);
  const { clipping, clicks, hum } = examination;
  const spectral = selectionsOf(options);
  const denoising =
    options.denoise && resolveDenoiseSettings(options.denoise === true ? {} : options.denoise);
  const processing = { ...options, analysisShare: denoising ? 0.5 : 0.8 };
  let diagnosis: Diagnosis | undefined;
  try {
    return await processFile(input, output, processing, async (source, { pcm }, job) => {
      if (pcm.frames * pcm.channels > SAMPLES_WORTH_THREADS) startThreads();
      diagnosis = await diagnose(source, examination, stageOf(job, 0, denoising ? 0.8 : 1));
      let { node } = diagnosis;
      const report: Pick<RepairResult, 'settings' | 'findings'> = {
        settings: { clipping, clicks, hum },
        findings: { ...diagnosis.findings, noise: null },
      };
      if (spectral.patches.length > 0) {
        node = stepsNode(node, [{ engine: 'spectralRepair', settings: spectral, analysis: null }]);
      }
      if (denoising) {
        const { denoiseProcessor } = await import('../../processors/denoise/processor.ts');
        const analysis = await denoiseProcessor.analyse(node, denoising, stageOf(job, 0.8, 1));
        report.findings.noise = denoiseProcessor.findings(denoising, analysis);
        const settings = { ...denoising, excluded: options.exclude };
        node = stepsNode(node, [{ engine: 'denoise', settings, analysis }]);
      }
      const isOutside = spectral.patches
        .map(({ shape }) => boundsOf(shape))
        .some((box) => box.startSeconds * pcm.rate >= pcm.frames || box.lowHz >= pcm.rate / 2);
      return {
        node,
        report,
        warnings: isOutside
          ? [`${input}: a selection lies outside the sound, and changes nothing`]
          : [],
      };
    });
  } finally {
    diagnosis?.release();
  }
}
