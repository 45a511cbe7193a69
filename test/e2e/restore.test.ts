import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readFloatWav, writeFloatWav } from '../support/float-wav.ts';
import { peakDifferenceDb, rmsDb, sum, whiteNoise } from '../support/signals.ts';
import { temporaryFolder } from '../support/surroundings.ts';
import { openApp } from './support/app.ts';
import type { App } from './support/launch.ts';
import { HISS_ONLY, noisyTake, NOTE, RATE } from './support/recordings.ts';
import { nextPlayed, NOTE_PLAYED_BLOCKS } from './support/speaker.ts';

const spectrogramOf = (app: App) => app.page.getByRole('img', { name: 'Spectrogram' });

/** The mean brightness on screen of a patch of the spectrogram, given in shares of its size. */
async function brightness(app: App, patch: { x: number; y: number; size: number }) {
  await app.settled();
  const { x = 0, y = 0, width = 0, height = 0 } = (await spectrogramOf(app).boundingBox()) ?? {};
  const clip = {
    x: x + patch.x * width,
    y: y + patch.y * height,
    width: patch.size * width,
    height: patch.size * height,
  };
  return app.page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const copy = new OffscreenCanvas(image.width, image.height).getContext('2d');
      copy?.drawImage(image, 0, 0);
      const pixels = [...(copy?.getImageData(0, 0, image.width, image.height).data ?? [])];
      return pixels.reduce((sum, byte, at) => sum + (at % 4 < 3 ? byte : 0), 0) / pixels.length;
    },
    [...(await app.page.screenshot({ clip }))],
  );
}

/** The take's end holds only hiss. */
const hissBrightness = (app: App) => brightness(app, { x: 0.85, y: 0.2, size: 0.1 });

/** How many pixels of a channel's waveform are drawn on. */
function waveformInk(app: App, channel = 0) {
  const front = app.page.locator('.lane [data-picture=waveform]').last();
  const canvas = front.locator('[part=canvases] canvas').nth(channel);
  return canvas.evaluate((drawn: HTMLCanvasElement) => {
    const pixels = drawn.getContext('2d')?.getImageData(0, 0, drawn.width, drawn.height).data;
    return pixels?.filter((alpha, at) => at % 4 === 3 && alpha > 127).length ?? 0;
  });
}

function changeDb(after: Float32Array, before: Float32Array, range: readonly [number, number]) {
  return rmsDb(after.subarray(...range)) - rmsDb(before.subarray(...range));
}

async function exported(app: App, options?: Parameters<App['exportAudio']>[0]) {
  return readFloatWav((await app.exportAudio(options))[0])[0];
}

it('opens a file, denoises it, compares the versions and exports', async (context) => {
  const take = noisyTake(temporaryFolder());
  const original = readFileSync(take.path);
  const app = await openApp(context, { initScript: NOTE_PLAYED_BLOCKS });
  const { page } = app;
  await app.button('Open…').click();
  await app.pick(take.path);
  await spectrogramOf(app).waitFor();
  const noisy = await hissBrightness(app);

  await app.button('Denoise').click();
  await expect.poll(() => page.locator('[data-findings]').innerText()).toMatch(/hiss/i);
  await expect.poll(() => hissBrightness(app)).toBeLessThan(0.8 * noisy);
  await app.expectAccessible();

  await app.drag(spectrogramOf(app), { x: 0.05, y: 0.5 }, { x: 0.22, y: 0.5 });
  await app.menu('Transport', 'Loop');

  await page.keyboard.press('Space');
  const heardDb = async () => (await nextPlayed(page, 0.4)).at(-1)?.rmsDb;
  expect(await heardDb()).toBeLessThan(-55);
  await page.keyboard.press('1');
  await expect.poll(heardDb).toBeGreaterThan(-42);
  await page.keyboard.press('Space');
  await app.button('Play').waitFor();
  await expect.poll(() => hissBrightness(app)).toBe(noisy);

  const result = await exported(app);
  expect(changeDb(result, take.samples, HISS_ONLY)).toBeLessThan(-15);
  expect(Math.abs(changeDb(result, take.samples, NOTE))).toBeLessThan(1);
  const removed = await exported(app, { what: 'What was removed' });
  expect(peakDifferenceDb(sum(result, removed), take.samples)).toBeLessThan(-90);
  expect(readFileSync(take.path).equals(original)).toBe(true);
});

it('learns noise, takes typed and dragged values, limits, bypasses and undoes', async (context) => {
  const take = noisyTake(temporaryFolder());
  const app = await openApp(context, { files: [take.path] });
  const { page } = app;
  const studio = app.server.connect();
  const step = async () => (await studio.call.state()).project.sources[0].steps[0];
  await app.button('Denoise').click();

  await app.type('Caution in %', '25');
  await expect.poll(async () => (await step()).settings.caution).toBe(25);
  await app.button('Learn selection').click();
  await page.getByText('First select a stretch').waitFor();
  await app.type('Selection end', '1');
  await app.button('Learn selection').click();
  await expect.poll(async () => (await step()).settings.profile).toBeTruthy();

  const reduction = page.getByRole('textbox', { name: 'Reduction in dB' });
  await reduction.fill('900');
  await reduction.press('Enter');
  await page.getByText('Type a number from 0 to 80 dB').waitFor();
  await page.getByRole('radio', { name: 'Gate' }).check();
  await app.type('Reduction in dB', '6 dB');

  const handle = page.getByRole('slider', { name: 'Noise curve, point 4' });
  await app.settled();
  await app.drag(handle, { x: 0.5, y: 0.5 }, { x: 0.5, y: -1 });
  const curve = async () => (await step()).settings.noiseCurve as { db: number }[] | undefined;
  await expect.poll(async () => (await curve())?.[3].db ?? 0).toBeGreaterThan(5);
  expect(await curve()).toHaveLength(5);
  await page.keyboard.press('Control+z');
  await expect.poll(curve).toBeUndefined();

  await app.type('Threshold in dB', '20');
  await app.type('Makeup in dB', '0');
  await app.button('More for Denoise').click();
  await page.getByRole('menuitem', { name: 'Limit to the selection' }).click();
  const limited = await exported(app);
  expect(changeDb(limited, take.samples, HISS_ONLY)).toBeCloseTo(-6, 0);
  expect(limited.subarray(RATE)).toEqual(take.samples.subarray(RATE));

  await page.getByRole('slider', { name: 'Reduction', exact: true }).dblclick();
  await expect.poll(() => reduction.inputValue()).toBe('30');
  await page.getByRole('switch', { name: 'Denoise on' }).click();
  expect(await exported(app, { onlySelection: true })).toEqual(take.samples.subarray(0, RATE));
});

it('zooms to single samples, reads out levels, keeps markers and reorders steps', async (context) => {
  const app = await openApp(context, { files: [noisyTake(temporaryFolder()).path] });
  const { page } = app;
  const studio = app.server.connect();
  const source = async () => (await studio.call.state()).project.sources[0];
  await spectrogramOf(app).waitFor();
  await app.settled();

  const { width, height } = (await spectrogramOf(app).boundingBox()) ?? { width: 0, height: 0 };
  const mel = (hz: number) => 2595 * Math.log10(1 + hz / 700);
  const y = height * (1 - mel(330) / mel(RATE / 2));
  await spectrogramOf(app).click({ position: { x: (width * 1.45) / 4, y } });
  // The note's first partial has a peak of 0.2, which is -14 dB.
  expect(await page.locator('[data-readout]').innerText()).toMatch(
    /0:01\.4\d\d\s+3\d\d Hz E4\s+−1[345] dB/,
  );

  const wholeInk = await waveformInk(app);
  await page.keyboard.press('m');
  await page.getByRole('button', { name: /^Marker 1 at 0:01\.4/ }).waitFor();
  for (let turn = 0; turn < 20; turn++) await page.keyboard.press('+');
  const shown = await page.getByRole('slider', { name: 'Overview' }).getAttribute('aria-valuetext');
  expect(shown).toMatch(/^0:01\.4[45]\d to 0:01\.4[45]\d$/);
  await app.settled();
  await expect.poll(async () => (await source()).markers).toHaveLength(1);
  await expect.poll(() => waveformInk(app)).toBeLessThan(wholeInk / 3);

  await app.button('Denoise').click();
  await app.button('More for Denoise').click();
  await page.getByRole('menuitem', { name: 'Duplicate' }).click();
  await expect.poll(async () => (await source()).steps).toHaveLength(2);
  await app.settled();
  const ids = (await source()).steps.map(({ id }) => id);
  await app.drag(page.locator('.grip').last(), { x: 0.5, y: 0.5 }, { x: 0.5, y: -3.5 });
  await expect.poll(async () => (await source()).steps.map(({ id }) => id)).toEqual(ids.reverse());
});

it('draws each channel by itself, and a quieter result as large as it is played', async (context) => {
  const planes = [whiteNoise(2 * RATE, 0.1), whiteNoise(2 * RATE, 0.003, 2)];
  const app = await openApp(context, {
    files: [writeFloatWav(join(temporaryFolder(), 'pair.wav'), planes, RATE)],
  });
  const { page } = app;
  const [LEFT, RIGHT] = [0.2, 0.7].map((y) => ({ x: 0.4, y, size: 0.1 }));
  const [left, ink] = [await brightness(app, LEFT), await waveformInk(app, 0)];
  expect(await brightness(app, RIGHT)).toBeLessThan(0.7 * left);

  await app.button('Add step').click();
  await page.getByRole('menuitem', { name: /^Gain/ }).click();
  await app.type(/^Gain/, '-12');
  await page.getByText('+12.0 dB').waitFor();
  await expect.poll(async () => (await brightness(app, LEFT)) / left).toBeCloseTo(1, 1);
  expect((await waveformInk(app, 0)) / ink).toBeCloseTo(1, 1);

  await page.getByRole('switch', { name: 'Match level' }).click();
  await expect.poll(() => brightness(app, LEFT)).toBeLessThan(0.9 * left);
  expect((await waveformInk(app, 0)) / ink).toBeCloseTo(0.25, 1);

  await app.button(/^Levels/).click();
  const rms = page.getByRole('row', { name: /^RMS/ }).getByRole('cell');
  const both = rmsDb(Float32Array.from([...planes[0], ...planes[1]]));
  const texts = [both, both - 12].map((db) => `−${(-db).toFixed(1)}`);
  await expect.poll(() => rms.allInnerTexts()).toEqual([...texts, 'dBFS']);
  await app.expectAccessible();
});
