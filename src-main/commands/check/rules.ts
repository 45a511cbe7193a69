import { OUTPUT_FORMATS } from '../../../src-shared/audio-formats.ts';
import { channelCountText } from '../../../src-shared/channel-layout.ts';
import type { DeliveryTarget, Range } from '../../../src-shared/delivery/targets.ts';
import type { RuleResult } from '../../../src-shared/delivery/verdict.ts';
import { formatTime } from '../../../src-shared/typed-numbers.ts';
import type { AudioFile } from '../../audio/audio-file.ts';
import { withByteSource } from '../../audio/byte-ranges.ts';
import { mp3Bitrates } from '../../audio/mp3-bitrates.ts';
import { parseLoudness } from '../../audio/wav/bext.ts';
import { SILENCE_DB } from '../../dsp/decibels.ts';
import type { Survey } from './survey.ts';

/** Two meters may differ by this much (EBU R 128). */
const METER_TOLERANCE_LU = 0.2;

const statusOf = (holds: boolean, otherwise: 'fail' | 'advice' = 'fail'): RuleResult['status'] =>
  holds ? 'pass' : otherwise;

/** One decimal, or as many more as it takes not to show a miss as lying on the limit. */
function numberText(value: number, limits: readonly number[], holds: boolean): string {
  const isClear = (decimals: number): boolean =>
    holds || !limits.includes(Number(value.toFixed(decimals)));
  return value.toFixed([1, 2, 3].find(isClear) ?? 4);
}

function within(id: string, label: string, value: number, range: Range, unit: string): RuleResult {
  const [least, most] = range;
  const holds = value >= least && value <= most;
  const isSilent = value <= SILENCE_DB;
  return {
    id,
    label,
    wanted: least === -Infinity ? `${most} ${unit} or less` : `${least} to ${most} ${unit}`,
    measured: isSilent ? 'silence' : `${numberText(value, range, holds)} ${unit}`,
    value: isSilent ? null : value,
    status: statusOf(holds),
  };
}

function soundRules(target: DeliveryTarget, survey: Survey): (RuleResult | undefined)[] {
  const { loudness, rmsDb, peak, floorDb, roomToneSeconds: room } = target;
  const { levels } = survey;
  const isDead = floorDb && survey.floorDb < floorDb[0];
  const around = (side: number): number =>
    Number(((loudness?.lufs ?? 0) + side * (loudness?.toleranceLu ?? 0)).toFixed(2));
  return [
    loudness &&
      within('loudness', 'Loudness', levels.integratedLufs, [around(-1), around(1)], 'LUFS'),
    rmsDb && within('rms', 'RMS level', levels.rmsDb, rmsDb, 'dB'),
    peak.kind === 'true'
      ? within('peak', 'True peak', levels.truePeakDbtp, [-Infinity, peak.mostDb], 'dBTP')
      : within('peak', 'Peak', levels.samplePeakDb, [-Infinity, peak.mostDb], 'dB'),
    floorDb &&
      within('floor', 'Noise floor', isDead ? survey.floorDb : survey.noiseDb, floorDb, 'dB'),
    room && within('head', 'Room tone at the start', survey.headSeconds, room, 's'),
    room && within('tail', 'Room tone at the end', survey.tailSeconds, room, 's'),
  ];
}

function bitrateRule({ path, info }: AudioFile, leastKbps: number): RuleResult {
  const counts =
    info.container === 'mp3' ? [...withByteSource(path, (all) => mp3Bitrates(all, info.rate))] : [];
  const frames = counts.reduce((sum, [, count]) => sum + count, 0);
  const kbps = Math.round(counts.reduce((sum, [each, count]) => sum + each * count, 0) / frames);
  const mode = counts.length === 1 ? 'constant' : 'variable';
  return {
    id: 'bitrate',
    label: 'Bit rate',
    wanted: `constant, ${leastKbps} kbit/s or more`,
    measured: frames > 0 ? `${mode}, ${kbps} kbit/s` : 'not an MP3',
    value: frames > 0 ? kbps : null,
    status: statusOf(counts.length === 1 && kbps >= leastKbps),
  };
}

function fileRules({ usual }: DeliveryTarget, file: AudioFile): RuleResult[] {
  const { container, codec, rate, channels } = file.info;
  const { rates = [rate] } = usual;
  return [
    {
      ...{ id: 'format', label: 'Format', wanted: OUTPUT_FORMATS[usual.format].label, value: null },
      measured: [...new Set([container, codec])].join(', ').toUpperCase(),
      status: statusOf(container === usual.format && codec === usual.format),
    },
    bitrateRule(file, usual.bitrateKbps ?? 0),
    {
      ...{ id: 'rate', label: 'Sample rate', wanted: `${rates.join(' or ')} Hz`, value: rate },
      measured: `${rate} Hz`,
      status: statusOf(rates.includes(rate)),
    },
    {
      ...{
        id: 'channels',
        label: 'Channels',
        wanted: 'mono, or stereo in every file',
        value: channels,
      },
      measured: channelCountText(channels),
      status: statusOf(channels === 1, channels === 2 ? 'advice' : 'fail'),
    },
  ];
}

function lengthRule({ info }: AudioFile, mostMinutes: number): RuleResult {
  const seconds = info.frames / info.rate;
  return {
    ...{ id: 'length', label: 'Length', wanted: `${mostMinutes} minutes or less` },
    ...{ measured: formatTime(seconds), value: seconds / 60 },
    status: statusOf(seconds <= 60 * mostMinutes),
  };
}

/** R 128 does not ask for the figure, only that it be true. */
function bextRule({ metadata }: AudioFile, { levels }: Survey): RuleResult {
  const bext = metadata.chunks.find(({ id }) => id === 'bext');
  const stated = bext && parseLoudness(bext.data);
  const rule = { id: 'bext', label: 'Loudness in bext', wanted: 'as measured' };
  if (stated === undefined)
    return { ...rule, measured: 'not stated', value: null, status: 'advice' };
  const status = statusOf(Math.abs(stated - levels.integratedLufs) <= METER_TOLERANCE_LU);
  return { ...rule, measured: `${stated.toFixed(1)} LUFS`, value: stated, status };
}

function labelRules({ info, metadata }: AudioFile): RuleResult[] {
  const has = (id: string, label: string, found?: string): RuleResult => ({
    ...{ id, label, wanted: 'for players to show', measured: found ?? 'none', value: null },
    status: statusOf(found !== undefined, 'advice'),
  });
  const [cover] = metadata.tags.pictures;
  const type = cover?.mimeType.replace('image/', '').toUpperCase();
  return [
    has('title', 'Title', info.tags.title),
    has('cover', 'Cover', cover && `${type}, ${Math.ceil(cover.data.length / 1000)} kB`),
  ];
}

/** How a file stands against each of a target's rules. */
export function judge(target: DeliveryTarget, file: AudioFile, survey: Survey): RuleResult[] {
  const isWav = ['wav', 'rifx', 'rf64', 'bw64', 'w64'].includes(file.info.container);
  return [
    ...soundRules(target, survey).filter((rule) => rule !== undefined),
    ...(target.mostMinutes ? [lengthRule(file, target.mostMinutes)] : []),
    ...(target.needsUsualFile ? fileRules(target, file) : []),
    ...(target.usual.bwf && isWav ? [bextRule(file, survey)] : []),
    ...(target.showsLabels ? labelRules(file) : []),
  ];
}
