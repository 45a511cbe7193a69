import { buildSync } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { peakDifferenceDb } from '../support/signals.ts';
import { skipWithoutChromium } from './support/app.ts';
import { launchChromium } from './support/launch.ts';

const [RATE, BLOCK, LEAD] = [48_000, 960, 384];

/** Queues ten blocks of a ramp, and at frame 2,560 an eleventh that revises them all to its negative. */
const RENDER = `(async () => {
  const context = Object.assign(new OfflineAudioContext(1, ${12 * BLOCK}, ${RATE}), { baseLatency: 0 });
  const ramp = (from, to, sign) => [Float32Array.from({ length: to - from }, (_, n) => sign * (from + n) / 2 ** 14)];
  const playout = new bundle.Playout(context);
  for (let at = 0; at < ${10 * BLOCK}; at += ${BLOCK}) playout.add({ planes: ramp(at, at + ${BLOCK}, 1) });
  context.suspend(2560 / ${RATE}).then(() => {
    playout.add({ revision: ramp(${BLOCK}, ${10 * BLOCK}, -1), planes: ramp(${10 * BLOCK}, ${11 * BLOCK}, -1) });
    context.resume();
  });
  return [...(await context.startRendering()).getChannelData(0)];
})()`;

it('fades from queued sound to its revision within 20 ms, and loses no sample', async (context) => {
  skipWithoutChromium(context);
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const [{ text }] =
    buildSync({
      entryPoints: ['src-renderer/sound/playout.ts'],
      ...{ bundle: true, write: false, globalName: 'bundle' },
    }).outputFiles ?? [];
  await page.addScriptTag({ content: text });
  const heard = Float32Array.from(await page.evaluate<number[]>(RENDER));

  const fadeStart = 2560 + LEAD;
  const expected = heard.map((_, frame) => {
    const faded = Math.max(0, Math.min(1, (frame - fadeStart) / (0.008 * RATE)));
    const own = frame - LEAD;
    return own < 0 || own >= 11 * BLOCK ? 0 : ((1 - 2 * faded) * own) / 2 ** 14;
  });
  expect(peakDifferenceDb(heard, expected)).toBeLessThan(-100);
});
