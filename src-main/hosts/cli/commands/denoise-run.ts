import { basename, extname, resolve } from 'node:path';
import type { CurvePoint } from '../../../../src-shared/curve.ts';
import { GATE_PARAMETERS } from '../../../../src-shared/denoise/parameters.ts';
import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import { FileError, UsageError } from '../../../../src-shared/failures.ts';
import { type ReplaceRules, checkTargets } from '../../../audio/pending-file.ts';
import { dbToGain, gainToDb } from '../../../dsp/decibels.ts';
import { GATE_IDS } from '../../../engines/denoise/estimate/noise-model.ts';
import { denoise, type DenoiseResult } from '../../../engines/denoise/denoise-file.ts';
import { profileFrom, writeProfile } from '../../../engines/denoise/profile-file.ts';
import { workOnThisThread } from '../../../engines/pipeline/threads.ts';
import { readPreset, writePreset } from '../../../engines/preset-file.ts';
import { runBatch } from '../batch.ts';
import { expandInputs } from '../input-paths.ts';
import { interruptionSignal } from '../interruption.ts';
import type { OutputFlags } from '../output-flags.ts';
import { noiseRangeIn } from '../range-flags.ts';
import { warn } from '../terminal.ts';

/** Less than this far under all that `--reduction` allows, the noise counts as turned down. */
const LITTLE_DB = 12;

export interface DenoiseFlags extends OutputFlags {
  noise?: string;
  residual?: string;
  reductionCurve?: CurvePoint[];
  noiseCurve?: CurvePoint[];
  preset?: string;
  savePreset?: string;
  saveProfile?: string;
}

async function presetSettings(path: string): Promise<Partial<DenoiseSettings>> {
  const steps = (await readPreset(path)).steps.filter((step) => !step.bypassed);
  const step = steps.find(({ engine }) => engine === 'denoise');
  if (!step) throw new FileError(path, 'is a preset with no denoise step');
  if (steps.length > 1)
    warn(`${path}: only its first denoise step is used, of ${steps.length} steps`);
  return step.settings;
}

async function settingsFrom(
  flags: DenoiseFlags,
  typed: Partial<DenoiseSettings>,
): Promise<Partial<DenoiseSettings>> {
  const settings = {
    ...(flags.preset !== undefined && (await presetSettings(flags.preset))),
    ...typed,
  };
  const misplaced = settings.method !== 'gate' && GATE_IDS.find((id) => id in typed);
  if (misplaced) throw new UsageError(`--${GATE_PARAMETERS[misplaced].flag} needs --method gate`);
  settings.reductionCurve = flags.reductionCurve ?? settings.reductionCurve;
  settings.noiseCurve = flags.noiseCurve ?? settings.noiseCurve;
  return settings;
}

async function save(
  { settings, findings }: DenoiseResult,
  flags: DenoiseFlags,
  rules: ReplaceRules,
): Promise<void> {
  if (flags.saveProfile !== undefined) {
    const found = { frequenciesHz: findings.frequenciesHz, densityDb: findings.noiseDensityDb };
    await writeProfile(flags.saveProfile, settings.profile ?? found, rules);
  }
  if (flags.savePreset !== undefined) {
    const saved = { ...settings };
    if (saved.method === 'gate') for (const id of GATE_IDS) saved[id] ??= findings.gate[id];
    const name = basename(flags.savePreset, extname(flags.savePreset));
    const steps = [{ engine: 'denoise', settings: saved, bypassed: false }];
    await writePreset(flags.savePreset, { name, steps }, rules);
  }
}

/** What was done about the noise that was found. */
function outcome({ settings, findings, removedLevelDb }: DenoiseResult): string {
  const reachDb = findings.noiseLevelDb + gainToDb(1 - dbToGain(-settings.reductionDb));
  const hint = 'as it may be wanted sound; --caution 0 takes more';
  const doubtful = settings.caution > 0 && findings.doubtfulShare > 0.5;
  if (removedLevelDb < reachDb - LITTLE_DB) {
    return doubtful ? `left most of it, ${hint}` : 'left most of it';
  }
  const turned = `turned it down by up to ${settings.reductionDb} dB`;
  return doubtful ? `${turned}, but left some, ${hint}` : turned;
}

function describe(result: DenoiseResult): string {
  const { settings, findings, runtime } = result;
  const underDb = Math.round(findings.signalLevelDb - findings.noiseLevelDb);
  const level = `at ${Math.round(findings.noiseLevelDb)} dBFS, ${underDb} dB under the whole sound`;
  const found = `${settings.profile ? 'learned' : 'found'} ${findings.description}`;
  const slow = runtime === 'onnxruntime-node' ? '' : `, on the slower ${runtime}`;
  const apart =
    settings.channelMode === 'auto' && findings.channelGroups.length > 1 ? ', channels apart' : '';
  if (findings.noiseLevelDb < -200) return `${found}, and left the sound as it was`;
  return `${found} ${level}; ${outcome(result)} (${settings.method}${apart}${slow})`;
}

export async function runDenoise(
  inputs: string[],
  flags: DenoiseFlags,
  typed: Partial<DenoiseSettings>,
): Promise<void> {
  const noise = flags.noise === undefined ? undefined : noiseRangeIn(flags.noise);
  const noiseFile = noise ? undefined : flags.noise;
  const protect = [noiseFile, flags.preset].filter((path) => path !== undefined);
  const rules = {
    overwrite: flags.overwrite,
    protect: [...(await expandInputs(inputs)), ...protect],
  };
  const saves = [flags.savePreset, flags.saveProfile].filter((path) => path !== undefined);
  checkTargets(saves, rules);
  const others = [flags.output, flags.residual].map((path) => path && resolve(path));
  const twice = saves.find((path) => others.includes(resolve(path)));
  if (twice) throw new UsageError(`${twice}: is named for two different results`);
  const settings = await settingsFrom(flags, typed);
  workOnThisThread();
  if (noiseFile !== undefined) {
    settings.profile = await profileFrom(noiseFile, { signal: interruptionSignal() });
  }
  await runBatch({
    label: 'Denoising',
    inputs,
    flags,
    protect,
    singleInputFlag: saves.length > 0 ? 'saving a preset or a profile' : undefined,
    async work({ input, output, residual }, options) {
      const result = await denoise(input, output, { ...settings, ...options, noise, residual });
      await save(result, flags, rules);
      return result;
    },
    describe,
  });
}
