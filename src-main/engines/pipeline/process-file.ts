import { FileError, messageOf, UsageError } from '../../../src-shared/failures.ts';
import { fileNameKey } from '../../../src-shared/file-names.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { type AudioOutput, createOutput, type OutputOptions } from '../../audio/create-output.ts';
import { type AudioFile, openAudio } from '../../audio/open-audio.ts';
import { checkFormatChoice } from '../../audio/output-format.ts';
import { isFloat, type PcmFile } from '../../audio/pcm-file.ts';
import { checkTarget } from '../../audio/pending-file.ts';
import { realPathOf } from '../../audio/real-path.ts';
import { gainToDb, powerToDb } from '../../dsp/decibels.ts';
import { resampledShape } from '../../dsp/resample.ts';
import type { FileOptions, FileResult } from './file-options.ts';
import { withRecipe } from './open-recipe.ts';
import type { Recipe, Step } from './recipe.ts';
import { renderPcm } from './render-pcm.ts';
import type { RenderTotals } from './render-stretch.ts';
import { startThreads } from './threads.ts';

/** Over all channels. A shorter sound is done before another thread could start. */
const SAMPLES_WORTH_THREADS = 2 ** 22;

/** What is to be done to an opened file. */
export interface Treatment<Report> {
  steps: Step[];
  /** Joins the result that the caller gets. */
  report: Report;
  warnings?: string[];
  /** The result's rate, if not the input's. */
  rate?: number;
  /** Metadata that the steps change, such as the channel mask. */
  output?: Partial<OutputOptions>;
  /** The input after work already done, from which the steps start. The caller removes it. */
  prepared?: PcmFile;
  /** If given, a result that overflows integer samples is lowered to fit, and this is told by how much. */
  onLowered?(gainDb: number): void;
  /** If given, this is told the RMS level of the input minus the result, in dB of full scale. */
  onRemoved?(levelDb: number): void;
  /** Writes the samples in place of rendering the steps, unless it returns undefined. */
  fill?(target: PcmFile, job: Job): Promise<RenderTotals> | undefined;
}

export interface ProcessOptions extends FileOptions {
  /** Also write the input minus the result here. */
  residual?: string;
  /** Other inputs, which are never replaced either. */
  protect?: readonly string[];
  /** The share of the time that `treat` takes, for even progress. */
  analysisShare?: number;
}

/** The gain, in tenths of a decibel, that takes a peak just under full scale. */
export function fittingGainDb(peak: number): number {
  return -Math.ceil(10 * gainToDb(peak) + 0.5) / 10;
}

export function warningsOf(
  { overs, peak, repaired }: RenderTotals,
  input: string,
  output: string,
  float: boolean,
): string[] {
  const over = `${output}: ${overs} ${overs === 1 ? 'sample' : 'samples'} went over full scale, by up to ${gainToDb(peak).toFixed(1)} dB`;
  return [
    ...(repaired ? [`${input}: held NaN or infinite samples, which were read as silence`] : []),
    ...(overs > 0
      ? [float ? `${over} (kept)` : `${over} (clipped; 32-bit float would keep them)`]
      : []),
  ];
}

/** Opens a file, asks `treat` for its steps, and writes the result atomically, over all threads. */
export async function processFile<Report extends object>(
  input: string,
  output: string,
  options: ProcessOptions,
  treat: (source: Recipe, file: AudioFile, job: Job) => Promise<Treatment<Report>>,
): Promise<FileResult & Report> {
  const { format, bits, overwrite, residual, analysisShare = 0.15 } = options;
  const protect = [input, ...(options.protect ?? [])];
  const paths = residual === undefined ? [output] : [output, residual];
  if (new Set(paths.map((path) => fileNameKey(realPathOf(path)))).size < paths.length) {
    throw new UsageError(`${output}: cannot hold both the result and the residual`);
  }
  for (const path of paths) {
    checkFormatChoice(path, options);
    checkTarget(path, { overwrite, protect });
  }

  let opened = 0;
  const file = await openAudio(input, {
    signal: options.signal,
    onProgress: (fraction) => options.onProgress?.((opened = 0.3 * fraction)),
  });
  const job = stageOf(options, opened, 1);
  const outputs: AudioOutput[] = [];
  try {
    if (file.pcm.frames * file.pcm.channels > SAMPLES_WORTH_THREADS) startThreads();
    const source = { source: file.pcm, steps: [] };
    const treatment = await treat(source, file, stageOf(job, 0, analysisShare));
    const recipe = { source: file.pcm, steps: treatment.steps };
    const shape = await withRecipe(recipe, async (sound) =>
      resampledShape(sound, treatment.rate ?? sound.rate),
    );
    if (residual !== undefined && shape.channels !== file.pcm.channels) {
      throw new UsageError('a residual needs a result with as many channels as the input');
    }
    const shared = { shape, like: file, format, bits, overwrite, protect, ...treatment.output };
    for (const [ditherSeed, path] of paths.entries()) {
      outputs.push(await createOutput(path, { ditherSeed, ...shared }));
    }

    const [{ pcm: target }] = outputs;
    const rendered = /\.(wav|w64|amb)$/i.test(output) ? 1 : 0.7;
    const rendering = {
      recipe,
      target,
      residual: outputs[1]?.pcm,
      prepared: treatment.prepared,
      measureRemoved: treatment.onRemoved !== undefined,
    };
    const stage = stageOf(job, analysisShare, Math.max(analysisShare, rendered));
    let totals = await (treatment.fill?.(target, stage) ?? renderPcm(rendering, stage));
    if (treatment.onLowered && totals.overs > 0 && !isFloat(target.encoding)) {
      const gainDb = fittingGainDb(totals.peak);
      totals = await renderPcm({ ...rendering, gainDb }, { signal: job.signal });
      treatment.onLowered(gainDb);
    }
    const samples = shape.frames * shape.channels || 1;
    treatment.onRemoved?.(powerToDb((totals.removedEnergy ?? 0) / samples));
    for (const each of outputs) {
      job.signal?.throwIfAborted();
      await each.commit(stageOf(job, rendered, 1));
    }
    job.onProgress?.(1);
    const warnings = [
      ...file.warnings,
      ...(treatment.warnings ?? []),
      ...warningsOf(totals, input, output, isFloat(target.encoding)),
      ...outputs.flatMap((each) => each.warnings),
    ];
    const written = { input, output, ...(residual !== undefined && { residual }) };
    return { ...written, ...shape, overs: totals.overs, warnings, ...treatment.report };
  } catch (error) {
    if (error instanceof FileError || error instanceof UsageError || job.signal?.aborted)
      throw error;
    throw new FileError(input, messageOf(error), { cause: error });
  } finally {
    for (const each of outputs) await each.discard();
    await file.close();
  }
}
