// What each call of the library accepts. The types make sure that no option is forgotten here.
import * as z from 'zod';
import { ADAPT_PARAMETERS } from '../../../src-shared/adapt/parameters.ts';
import { CONVENTIONS } from '../../../src-shared/ambisonics/conventions.ts';
import { ROTATION_PARAMETERS } from '../../../src-shared/ambisonics/parameters.ts';
import { ambisonicsSchema } from '../../../src-shared/ambisonics/settings.ts';
import { BIT_DEPTHS, OUTPUT_FORMAT_IDS } from '../../../src-shared/audio-formats.ts';
import { AUTOMIX_PARAMETERS } from '../../../src-shared/automix/parameters.ts';
import { CONVERT_PARAMETERS } from '../../../src-shared/convert-parameters.ts';
import {
  COMPARE_PARAMETERS,
  COMPONENT_GAIN,
  DECOMPOSE_PARAMETERS,
} from '../../../src-shared/decompose/parameters.ts';
import { TARGET_IDS } from '../../../src-shared/delivery/targets.ts';
import { denoiseSchema } from '../../../src-shared/denoise/settings.ts';
import { finishSchema } from '../../../src-shared/finish/messages.ts';
import { PIECE_PARAMETERS } from '../../../src-shared/split/parameters.ts';
import { MASTERING_PARAMETERS } from '../../../src-shared/mastering-parameters.ts';
import { PACKAGING_FIELDS } from '../../../src-shared/packaging-schema.ts';
import {
  DECLICK_PARAMETERS,
  DECLIP_PARAMETERS,
  DEHUM_PARAMETERS,
} from '../../../src-shared/repair/parameters.ts';
import { boxSchema } from '../../../src-shared/repair/patches.ts';
import { excludedSchema } from '../../../src-shared/repair/settings.ts';
import { DEREVERB_PARAMETERS } from '../../../src-shared/room/parameters.ts';
import { fieldsOf, fileSchema, rangeSchema, valueSchema } from '../../../src-shared/schemas.ts';
import { ROLE_PARAMETERS, UNMASK_PARAMETERS } from '../../../src-shared/unmask/parameters.ts';
import { VOICE_PARAMETERS } from '../../../src-shared/voice/parameters.ts';
import type { AdaptOptions } from '../../commands/adapt-file.ts';
import type { AmbisonicsOptions } from '../../commands/ambisonics-file.ts';
import type { CheckOptions } from '../../commands/check/check-file.ts';
import type { CompareOptions } from '../../commands/compare/compare-files.ts';
import type { ConvertOptions } from '../../commands/convert-file.ts';
import type { DecomposeOptions } from '../../commands/decompose/decompose-file.ts';
import type { DereverbOptions } from '../../commands/dereverb-file.ts';
import type { DenoiseOptions } from '../../commands/denoise-file.ts';
import type { InfoOptions } from '../../commands/file-info.ts';
import { FAULTS, type RepairOptions } from '../../commands/repair/repair-file.ts';
import type { MaskingOptions } from '../../commands/unmask/masking-files.ts';
import type { StemInput } from '../../commands/unmask/stem-inputs.ts';
import type { UnmaskOptions } from '../../commands/unmask/unmask-files.ts';
import type { FilePaths } from '../../commands/process-file.ts';
import type { VoiceTogetherOptions } from '../../commands/voice-together.ts';
import type { VoiceOptions } from '../../commands/voice-file.ts';
import type { AutomixOptions } from './automix-stems.ts';
import type { FinishOptions } from '../../studio/finish/request.ts';
import type { SplitOptions } from '../../studio/split/split-file.ts';
import type { RenderOptions } from './render-project.ts';

type Fields<Options> = Record<keyof NonNullable<Options>, z.ZodType>;

function oneOf(choices: readonly string[]): z.ZodType {
  return z.coerce
    .string()
    .refine((text) => choices.includes(text), {
      error: ({ input }) => `must be one of ${choices.join(', ')}, not ${input}`,
    })
    .optional();
}

export const path = z.string('must be a path');
export const paths = z.union([path, z.array(path)], 'must be a path, or a list of them');
const anyPath = path.optional();
const choice = z.boolean('must be true or false').nullish();
const boxes = z.array(boxSchema, 'must be a list of boxes').nullish();
const SAMPLE_RULE = 'must be a path, or a stretch of time';

const stem = z.object({
  path,
  offsetSeconds: z.number('must be a number').optional(),
  group: z.string('must be text').nullish(),
  ...fieldsOf(ROLE_PARAMETERS),
} satisfies Fields<StemInput>);

export const stems = z.array(
  z.union([path, stem], 'must be a path, or an object with one'),
  'must be a list',
);

export const microphones = z.array(
  z.object(
    { input: path, output: path, residual: anyPath } satisfies Fields<FilePaths>,
    'must have an input and an output',
  ),
  'must be a list',
);

const job = {
  signal: z
    .custom((value) => 'throwIfAborted' in Object(value), 'must be an AbortSignal')
    .nullish(),
  onProgress: z.custom((value) => typeof value === 'function', 'must be a function').nullish(),
};

const reading = { ...job, track: z.int('must be a whole number from 1').min(1).optional() };

const writing = {
  ...job,
  format: oneOf(OUTPUT_FORMAT_IDS),
  bits: oneOf(BIT_DEPTHS),
  ...PACKAGING_FIELDS,
  overwrite: choice,
  allowClipping: choice,
  measure: choice,
};

export const OPTIONS = {
  denoise: {
    ...reading,
    ...writing,
    ...denoiseSchema.shape,
    noise: z.union([path, rangeSchema], SAMPLE_RULE).optional(),
    residual: anyPath,
  } satisfies Fields<DenoiseOptions>,
  voice: {
    ...reading,
    ...writing,
    ...fieldsOf(VOICE_PARAMETERS),
    residual: anyPath,
  } satisfies Fields<VoiceOptions>,
  voiceTogether: {
    ...reading,
    ...writing,
    ...fieldsOf(VOICE_PARAMETERS),
  } satisfies Fields<VoiceTogetherOptions>,
  fetchModels: job,
  dereverb: {
    ...reading,
    ...writing,
    ...fieldsOf(DEREVERB_PARAMETERS),
    residual: anyPath,
  } satisfies Fields<DereverbOptions>,
  repair: {
    ...reading,
    ...writing,
    faults: z.array(oneOf(FAULTS), 'must be a list').optional(),
    clipping: z.object(fieldsOf(DECLIP_PARAMETERS)).nullish(),
    clicks: z.object(fieldsOf(DECLICK_PARAMETERS)).nullish(),
    hum: z.object(fieldsOf(DEHUM_PARAMETERS)).nullish(),
    exclude: excludedSchema,
    attenuate: boxes,
    replace: boxes,
    denoise: z.union([z.boolean(), denoiseSchema], 'must be true, false or settings').nullish(),
    residual: anyPath,
  } satisfies Fields<RepairOptions>,
  decompose: {
    ...reading,
    ...writing,
    ...fieldsOf(DECOMPOSE_PARAMETERS),
    bases: anyPath,
    resynthesis: anyPath,
    remix: anyPath,
    mute: z.array(z.int(), 'must be a list of components').optional(),
    gainsDb: z.record(z.string(), valueSchema(COMPONENT_GAIN)).optional(),
    saveBases: anyPath,
    saveActivations: anyPath,
  } satisfies Fields<DecomposeOptions>,
  ambisonics: {
    ...reading,
    ...writing,
    ...ambisonicsSchema.shape,
    ...fieldsOf(ROTATION_PARAMETERS),
    noise: z.union([path, rangeSchema, fileSchema], SAMPLE_RULE).nullish(),
    oracle: anyPath,
    to: oneOf(CONVENTIONS),
    binaural: choice,
  } satisfies Fields<AmbisonicsOptions>,
  masking: {
    ...reading,
    timecode: choice,
    report: anyPath,
    overwrite: choice,
  } satisfies Fields<MaskingOptions>,
  unmask: {
    ...reading,
    ...writing,
    ...fieldsOf(UNMASK_PARAMETERS),
    ...fieldsOf(MASTERING_PARAMETERS),
    timecode: choice,
    mix: anyPath,
    plan: anyPath,
  } satisfies Fields<UnmaskOptions>,
  automix: {
    ...job,
    ...fieldsOf(AUTOMIX_PARAMETERS),
    ...fieldsOf({ method: UNMASK_PARAMETERS.method, depthDb: UNMASK_PARAMETERS.depthDb }),
    timecode: choice,
    overwrite: choice,
  } satisfies Fields<AutomixOptions>,
  adapt: {
    ...reading,
    ...writing,
    ...fieldsOf(ADAPT_PARAMETERS),
    noise: z.string('must be the path of a recording or of a saved noise profile'),
  } satisfies Fields<AdaptOptions>,
  audioInfo: { ...reading, measure: choice } satisfies Fields<InfoOptions>,
  convert: {
    ...reading,
    ...writing,
    ...fieldsOf(CONVERT_PARAMETERS),
  } satisfies Fields<ConvertOptions>,
  check: {
    ...reading,
    for: z.enum(TARGET_IDS, `must be one of ${TARGET_IDS.join(', ')}`),
    report: anyPath,
    before: anyPath,
    overwrite: choice,
  } satisfies Fields<CheckOptions>,
  compare: {
    ...reading,
    ...fieldsOf(COMPARE_PARAMETERS),
    map: anyPath,
    overwrite: choice,
  } satisfies Fields<CompareOptions>,
  finish: {
    ...finishSchema.shape,
    ...reading,
    format: writing.format,
    bits: writing.bits,
    project: anyPath,
    report: anyPath,
  } satisfies Fields<FinishOptions>,
  split: {
    ...job,
    ...fieldsOf(PIECE_PARAMETERS),
    names: anyPath,
    overwrite: choice,
  } satisfies Fields<SplitOptions>,
  render: {
    ...writing,
    ...fieldsOf(MASTERING_PARAMETERS),
    ...fieldsOf(CONVERT_PARAMETERS),
    mix: choice,
    stems: choice,
    busStems: choice,
    regions: choice,
    tracks: choice,
    range: rangeSchema.optional(),
  } satisfies Fields<RenderOptions>,
};
