import { resolve } from 'node:path';
import type { CurvePoint } from '../../../../src-shared/curve.ts';
import { leftMostNoise, NO_NOISE } from '../../../../src-shared/denoise/outcome.ts';
import { GATE_PARAMETERS } from '../../../../src-shared/denoise/parameters.ts';
import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import { UsageError } from '../../../../src-shared/failures.ts';
import { checkTargets } from '../../../audio/pending-file.ts';
import { GATE_IDS } from '../../../noise/estimate/noise-model.ts';
import { denoise, type DenoiseResult } from '../../../commands/denoise-file.ts';
import { workOnThisThread } from '../../../runtime/threads.ts';
import { runBatch } from '../batch.ts';
import { inputsOf } from '../batch-items.ts';
import { interruptionSignal } from '../interruption.ts';
import type { OutputFlags } from '../output-flags.ts';
import { noiseRangeIn } from '../range-flags.ts';

const CURVE_FLAGS = [
  ['reductionCurve', '--reduction-curve'],
  ['noiseCurve', '--noise-curve'],
] as const;

export interface DenoiseFlags extends OutputFlags {
  noise?: string;
  residual?: string;
  reductionCurve?: CurvePoint[];
  noiseCurve?: CurvePoint[];
  preset?: string;
  savePreset?: string;
  saveProfile?: string;
}

/** What needs a schema is loaded only for the flags that use it, so that a plain run starts sooner. */
const stored = () => import('./denoise-stored.ts');

async function settingsFrom(
  flags: DenoiseFlags,
  typed: Partial<DenoiseSettings>,
): Promise<Partial<DenoiseSettings>> {
  const settings = {
    ...(flags.preset !== undefined && (await (await stored()).presetSettings(flags.preset))),
    ...typed,
  };
  const misplaced = settings.method !== 'gate' && GATE_IDS.find((id) => id in typed);
  if (misplaced) throw new UsageError(`--${GATE_PARAMETERS[misplaced].flag} needs --method gate`);
  for (const [id, flag] of CURVE_FLAGS) {
    if (flags[id]) settings[id] = (await stored()).checkedCurve(flags[id], flag);
  }
  return settings;
}

/** What was done about the noise that was found. */
function outcome({ settings, findings, removedLevelDb }: DenoiseResult): string {
  const hint = 'as it may be wanted sound; --caution 0 takes more';
  const doubtful = settings.caution > 0 && findings.doubtfulShare > 0.5;
  if (leftMostNoise({ ...findings, removedLevelDb, reductionDb: settings.reductionDb })) {
    if (findings.description === NO_NOISE) return 'left it';
    return doubtful ? `left most of it, ${hint}` : 'left most of it';
  }
  const turned = `turned it down by up to ${settings.reductionDb} dB`;
  return doubtful ? `${turned}, but left some, ${hint}` : turned;
}

/** Hum that is known only by its pitch is not in the findings, but shows in what was removed. */
function tookUnreportedHum({ settings, findings, removedLevelDb }: DenoiseResult): boolean {
  const isUnaided = settings.method === 'detail' && !settings.profile;
  const leastDb = Math.max(findings.noiseLevelDb + 6, findings.signalLevelDb - 40);
  return isUnaided && settings.noiseCurve.length === 0 && removedLevelDb > leastDb;
}

function describe(result: DenoiseResult): string {
  const { settings, findings, runtime } = result;
  const underDb = Math.round(findings.signalLevelDb - findings.noiseLevelDb);
  const level = `at ${Math.round(findings.noiseLevelDb)} dBFS, ${underDb} dB under the whole sound`;
  const found = `${settings.profile ? 'learned' : 'found'} ${findings.description}`;
  const slow = runtime === 'onnxruntime-node' ? '' : `, on the slower ${runtime}`;
  const apart =
    settings.channelMode === 'auto' && findings.channelGroups.length > 1 ? ', channels apart' : '';
  if (tookUnreportedHum(result)) {
    const hum = `found mains hum at ${Math.round(result.removedLevelDb)} dBFS`;
    return `${hum}; turned it down by up to ${settings.reductionDb} dB (detail${apart}${slow})`;
  }
  if (findings.noiseLevelDb < -200) return `${found}, and left the sound as it was`;
  return `${found} ${level}; ${outcome(result)} (${settings.method}${apart}${slow})`;
}

const advice = ({ troubleForVoice }: DenoiseResult): string =>
  troubleForVoice ? `\n  for speech in ${troubleForVoice}, "stillroom voice" does more` : '';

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
    protect: [...(await inputsOf(inputs, flags)).map(({ path }) => path), ...protect],
  };
  const saves = [flags.savePreset, flags.saveProfile].filter((path) => path !== undefined);
  checkTargets(saves, rules);
  const others = [flags.output, flags.residual].map((path) => path && resolve(path));
  const twice = saves.find((path) => others.includes(resolve(path)));
  if (twice) throw new UsageError(`${twice}: is named for two different results`);
  const settings = await settingsFrom(flags, typed);
  workOnThisThread();
  if (noiseFile !== undefined) {
    settings.profile = await (
      await stored()
    ).profileFrom(noiseFile, { signal: interruptionSignal() });
  }
  await runBatch({
    label: 'Denoising',
    inputs,
    flags,
    protect,
    singleInputFlag: saves.length > 0 ? 'saving a preset or a profile' : undefined,
    async work({ input, output, residual }, options) {
      const result = await denoise(input, output, { ...settings, ...options, noise, residual });
      if (saves.length > 0) await (await stored()).save(result, flags, rules);
      return result;
    },
    describe: (result) => describe(result) + advice(result),
  });
}
