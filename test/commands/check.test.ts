import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, type CheckResult, convert } from '../../src-main/hosts/library/index.ts';
import { stillroom } from '../support/command.ts';
import { writeFloatWav } from '../support/float-wav.ts';
import { sine, sum, whiteNoise } from '../support/signals.ts';
import { temporaryFolder } from '../support/surroundings.ts';

const RATE = 44_100;
const gain = (db: number) => 10 ** (db / 20);
const statuses = ({ rules }: CheckResult) =>
  Object.fromEntries(rules.map(({ id, status }) => [id, status]));
const values = ({ rules }: CheckResult) =>
  Object.fromEntries(rules.map(({ id, value }) => [id, value]));

/** By EBU Tech 3341, a stereo 1 kHz sine reads as many LUFS as its peak has dBFS. */
function toneAt(lufs: number, name = 'tone.wav') {
  const tone = sine(RATE, RATE, 1000, gain(lufs));
  return writeFloatWav(join(temporaryFolder(), name), [tone, tone], RATE);
}

/** Room tone, a second of a sine whose RMS level is -15 dB, and more room tone. */
function reading(headSeconds: number, tailSeconds: number, floorDb: number) {
  const word = new Float32Array(Math.round((headSeconds + 1 + tailSeconds) * RATE));
  word.set(sine(RATE, RATE, 300, Math.SQRT2 * gain(-15)), headSeconds * RATE);
  const sound = sum(word, whiteNoise(word.length, gain(floorDb)));
  return writeFloatWav(join(temporaryFolder(), 'reading.wav'), [sound], RATE);
}

test.each([
  ['podcast', -16.9, true],
  ['podcast', -14.9, false],
  ['streaming', -13.1, true],
  ['streaming', -15.1, false],
  ['broadcast', -23.15, true],
  ['broadcast', -22.75, false],
] as const)('for %s, %d LUFS passes: %s', async (target, lufs, passes) => {
  const result = await check(toneAt(lufs), { for: target });
  expect(result.passes).toBe(passes);
  expect(values(result).loudness).toBeCloseTo(lufs, 1);
});

test('a peak between two samples fails, though no sample is over', async () => {
  // At a quarter of the rate and 45 degrees, the samples are 3 dB under the peak.
  const sound = sine(RATE, RATE, 1000, 0.01);
  for (let n = 0; n < 200; n++)
    sound[1000 + n] = Math.sin((Math.PI * n) / 200) * Math.sin((n / 2 + 0.25) * Math.PI);
  const result = await check(writeFloatWav(join(temporaryFolder(), 'a.wav'), [sound], RATE), {
    for: 'podcast',
  });
  expect(result.levels.samplePeakDb).toBeCloseTo(-3, 1);
  expect(statuses(result)).toMatchObject({ peak: 'fail', title: 'advice' });
});

test('an audiobook is measured by its RMS level, floor, room tone and frames', async () => {
  const good = reading(1.2, 1.8, -70);
  const measured = values(await check(good, { for: 'acx' }));
  expect(measured).toMatchObject({ head: 1.2, tail: 1.8 });
  expect(measured.rms).toBeCloseTo(-15 - 10 * Math.log10(4), 1);
  expect(measured.floor).toBeCloseTo(-70, 0);

  await convert(good, `${good}.mp3`, { bitrateKbps: 192 });
  expect(await check(`${good}.mp3`, { for: 'acx' })).toMatchObject({ passes: true });
  await convert(reading(0.5, 0.6, -55), `${good}-vbr.mp3`, {
    bitrateKbps: 256,
    bitrateMode: 'variable',
  });
  expect(statuses(await check(`${good}-vbr.mp3`, { for: 'acx' }))).toMatchObject({
    ...{ floor: 'fail', head: 'fail', tail: 'fail', bitrate: 'fail', format: 'pass' },
  });
  const dead = await check(reading(1.2, 1.8, -Infinity), { for: 'acx' });
  expect(statuses(dead)).toMatchObject({ floor: 'fail', format: 'fail', head: 'pass' });
});

test.each([
  [-50, 'fail'],
  [-66, 'pass'],
])('noise at %d dB between the words is the floor, however quiet the ends', async (db, status) => {
  const rate = 8000;
  const words = sine(11 * rate, rate, 300, 0.15).map((x, n) => (n % rate < 0.75 * rate ? x : 0));
  const chapter = whiteNoise(14 * rate, gain(-75));
  chapter.set(sum(words, whiteNoise(words.length, gain(db))), 1.5 * rate);
  const path = writeFloatWav(join(temporaryFolder(), 'a.wav'), [chapter], rate);
  const result = await check(path, { for: 'acx' });
  expect(statuses(result).floor).toBe(status);
  expect(Math.abs(Number(values(result).floor) - db)).toBeLessThan(1);
});

test('a loudness that bext states must be true', async () => {
  const input = toneAt(-23);
  await convert(input, `${input}.bwf`);
  expect(statuses(await check(`${input}.bwf`, { for: 'broadcast' })).bext).toBe('pass');
  const bytes = readFileSync(`${input}.bwf`);
  bytes.writeInt16LE(-2000, bytes.indexOf('bext') + 8 + 412);
  writeFileSync(input, bytes);
  expect(await check(input, { for: 'broadcast' })).toMatchObject({ passes: false });
});

test("a report needs no other file, keeps users' text as text, and replaces no input", async () => {
  const [before, after] = [toneAt(-30, 'raw &amp;.wav'), join(temporaryFolder(), 'a.wav')];
  await convert(toneAt(-16), after, { tags: { title: '<script>alert(1)</script>' } });
  const report = `${after}.html`;
  await check(after, { for: 'podcast', report, before });
  const page = readFileSync(report, 'utf8');
  expect(page).toContain('&#60;script&#62;alert(1)');
  expect(page).toContain('raw &#38;amp;.wav');
  expect(page).toContain('-30.0 LUFS');
  expect(page.match(/(src|href)="[^,"]*/g)).toEqual(Array(2).fill('href="data:image/png;base64'));
  expect(page).not.toContain(join(after, '..'));
  const replacing = { for: 'podcast', report: before, before, overwrite: true } as const;
  await expect(check(after, replacing)).rejects.toThrow('is an input');
});

test('the command exits with 1 if any file breaks a rule', () => {
  const { status, stdout } = stillroom('check', toneAt(-14), toneAt(-20), '--for', 'streaming');
  expect(stdout).toMatch(
    /pass +Loudness +-14\.0 LUFS[^]*FAIL +Loudness +-20\.0 LUFS[^]*1 of 2 files/,
  );
  expect(status).toBe(1);
});
