import { UsageError } from '../failures.ts';

export const CONVENTIONS = ['ambix', 'fuma', 'n3d'] as const;
export type Convention = (typeof CONVENTIONS)[number];

export const CONVENTION_NAMES: Record<Convention, string> = {
  ambix: 'ambiX',
  fuma: 'FuMa',
  n3d: 'N3D',
};

/** The convention that a file's mark names, if so many channels can have it. */
export function conventionNamed(text: string | undefined, channels: number): Convention | null {
  const named = CONVENTIONS.find((each) => each === text?.trim().toLowerCase());
  return named && canBeAmbisonic(channels, named) ? named : null;
}

export const HIGHEST_ORDER = 7;

/** What the channels of an Ambisonic sound hold. */
export interface Layout {
  order: number;
  /** Each channel's harmonic, by its Ambisonic channel number n² + n + m. */
  harmonics: number[];
  /** What each channel is multiplied by to become N3D. */
  gains: number[];
}

/** The Furse-Malham channels in the order of their Ambisonic channel numbers. */
const FUMA_BY_HARMONIC = 'WYZXVTRSUQOMKLNP';

/** What turns each of them into SN3D. */
const FUMA_TO_SN3D = ((): number[] => {
  const [a, b, c, d] = [3 / 4, 5 / 8, 5 / 9, 32 / 45].map(Math.sqrt);
  return [Math.SQRT2, 1, 1, 1, a, a, 1, a, a, b, c, d, 1, d, c, b];
})();

/** The channels of a `.amb` file, which their count alone tells. Some leave out height. */
const FUMA_SETS = [
  'WXY',
  'WXYZ',
  'WXYUV',
  'WXYZUV',
  'WXYUVPQ',
  'WXYZUVPQ',
  'WXYZRSTUV',
  'WXYZRSTUVPQ',
  'WXYZRSTUVKLMNOPQ',
];

export const degreeOf = (harmonic: number): number => Math.floor(Math.sqrt(harmonic));
export const channelsOfOrder = (order: number): number => (order + 1) ** 2;

function harmonicsOf(channels: number, convention: Convention): number[] | undefined {
  if (convention === 'fuma') {
    const letters = FUMA_SETS.find((set) => set.length === channels);
    return letters?.split('').map((letter) => FUMA_BY_HARMONIC.indexOf(letter));
  }
  const order = Math.sqrt(channels) - 1;
  if (!Number.isInteger(order) || order < 1 || order > HIGHEST_ORDER) return undefined;
  return Array.from({ length: channels }, (_, harmonic) => harmonic);
}

/** Whether a sound of so many channels can be Ambisonics in that convention. */
export function canBeAmbisonic(channels: number, convention: Convention): boolean {
  return harmonicsOf(channels, convention) !== undefined;
}

/** Why `canBeAmbisonic` is false, to follow the name of a file or a track. */
export function whyNotAmbisonic(channels: number, convention: Convention): string {
  const has = `has ${channels} ${channels === 1 ? 'channel' : 'channels'}`;
  return canBeAmbisonic(channels, 'ambix') && convention === 'fuma'
    ? `${has}, and FuMa stops at third order (16 channels)`
    : `${has}, which is not Ambisonics (4, 9, 16, 25, 36, 49 or 64); use denoise for other recordings`;
}

/** Throws a UsageError if so many channels cannot be Ambisonics. */
export function layoutOf(channels: number, convention: Convention): Layout {
  const harmonics = harmonicsOf(channels, convention);
  if (!harmonics) throw new UsageError(`the sound ${whyNotAmbisonic(channels, convention)}`);
  const gains = harmonics.map((harmonic) => {
    if (convention === 'n3d') return 1;
    const toSn3d = convention === 'fuma' ? FUMA_TO_SN3D[harmonic] : 1;
    return toSn3d * Math.sqrt(2 * degreeOf(harmonic) + 1);
  });
  return { order: degreeOf(Math.max(...harmonics)), harmonics, gains };
}

/** Such as "first order" or "mixed third order". */
export function orderName({ order, harmonics }: Layout): string {
  const name = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh'][order - 1];
  return `${harmonics.length < channelsOfOrder(order) ? 'mixed ' : ''}${name} order`;
}

/** How an unmarked file is read. One in FuMa often has that word in its name. */
export function assumedConvention(name: string, channels: number): Convention {
  return /(^|[^a-z])fuma([^a-z]|$)/i.test(name) && canBeAmbisonic(channels, 'fuma')
    ? 'fuma'
    : 'ambix';
}
