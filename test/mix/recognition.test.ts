import { describe, expect, it } from 'vitest';
import { memoryNode } from '../../src-main/graph/node.ts';
import { recognise, stereoPairSide } from '../../src-main/mix/automix/kind.ts';
import { PITCH_FRAMES, PITCH_RATE, PitchFinder } from '../../src-main/mix/automix/pitch.ts';
import { panForDb } from '../../src-main/mix/automix/sides.ts';
import { traitsOf } from '../../src-main/mix/automix/traits.ts';
import { panGains } from '../../src-shared/unmask/pan.ts';
import { band, BAND_RATE } from '../support/band.ts';
import { sine, sum, whiteNoise } from '../support/signals.ts';
import { stemOf } from './stems-in-memory.ts';

const players = band(3);

async function traitsIn(sound: Float32Array) {
  const { spectra } = await stemOf(sound, { rate: BAND_RATE });
  return traitsOf({ node: memoryNode([sound], BAND_RATE), spectra }, {});
}

describe('a stem', () => {
  it.each([
    ['kick', 'kick', 'Lead Vox'],
    ['hats', 'cymbals', 'Bass'],
    ['bass', 'bass', 'Snare'],
    ['keys', 'instrument', 'Kick'],
    ['singer', 'voice', 'Guitar'],
  ] as const)('of %s is taken for %s, even when called %s', async (player, kind, wrongName) => {
    const traits = await traitsIn(players[player]);
    for (const name of ['Audio 1', wrongName]) expect(recognise(name, traits, 1).kind).toBe(kind);
  });

  it('is the lead if it is a voice, unless it is called a backing one', async () => {
    const [voice, keys] = await Promise.all([players.singer, players.keys].map(traitsIn));
    expect(recognise('Audio 1', voice, 1).leadScore).toBeGreaterThan(0);
    expect(recognise('BackingVox_02', voice, 1).leadScore).toBe(0);
    expect(recognise('Audio 2', keys, 1).leadScore).toBe(0);
  });

  it('is a voice if it has consonants, though its notes never slide', async () => {
    const tone = (seconds: number, hz: number) => sine(seconds * BAND_RATE, BAND_RATE, hz, 0.05);
    const notes = sum(tone(3, 220), tone(3, 440), tone(3, 660));
    const hiss = sum(tone(0.2, 5000), tone(0.2, 6100), tone(0.2, 7300));
    const words = notes.slice();
    for (const second of [1, 2]) words.set(hiss, second * BAND_RATE);
    const [played, sung] = await Promise.all([notes, words].map(traitsIn));
    expect(recognise('Audio 1', played, 1).kind).toBe('instrument');
    expect(recognise('Audio 1', sung, 1).kind).toBe('voice');
    expect(recognise('Synth', sung, 1).kind).toBe('instrument');
  });

  it('is one side of a pair only if the names differ in nothing else', () => {
    expect(stereoPairSide('OH_L', 'OH_R')).toBe(-1);
    expect(stereoPairSide('Piano Right', 'Piano Left')).toBe(1);
    expect(stereoPairSide('Gtr L', 'Keys R')).toBe(0);
  });
});

it('finds the pitch of a note whose second harmonic is the stronger, and none in noise', () => {
  const finder = new PitchFinder();
  const tone = (hz: number, peak: number) => sine(PITCH_FRAMES, PITCH_RATE, hz, peak);
  for (const hz of [41.2, 196, 880]) {
    const found = finder.of(sum(tone(hz, 0.2), tone(2 * hz, 0.3)));
    expect(Math.abs(1200 * Math.log2(found.hz / hz))).toBeLessThan(15);
    expect(found.clarity).toBeGreaterThan(0.8);
  }
  expect(finder.of(whiteNoise(PITCH_FRAMES, 0.1)).clarity).toBeLessThan(0.3);
});

it('pans mono and stereo to the same difference between the sides', () => {
  for (const channels of [1, 2]) {
    const [left, right] = panGains(panForDb(-6, channels), channels);
    expect(20 * Math.log10(right / left)).toBeCloseTo(-6, 0);
  }
});
