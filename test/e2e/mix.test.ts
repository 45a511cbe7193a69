import { mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { stillroom } from '../support/command.ts';
import { readFloatWav, writeFloatWav } from '../support/float-wav.ts';
import { amplitudeAt, peakDifferenceDb, scaled, sine, sum } from '../support/signals.ts';
import { temporaryFolder } from '../support/surroundings.ts';
import { openApp } from './support/app.ts';
import type { App } from './support/launch.ts';
import { nextPlayed, NOTE_PLAYED_BLOCKS } from './support/speaker.ts';

const RATE = 16_000;
const HOSTILE = '<img src=x onerror=alert(1)>';

/** Four seconds. The pad's 970 Hz buries the flute's 1030 Hz, which plays from 1 to 3 s. */
function stems() {
  const folder = temporaryFolder();
  const tone = (hz: number, peak: number) => sine(4 * RATE, RATE, hz, peak);
  const pad = sum(tone(970, 0.1), tone(150, 0.25));
  const flute = tone(1030, 0.04).map(
    (x, n) => x * Math.max(0, Math.min(1, 20 * (1 - Math.abs(n / RATE - 2)))),
  );
  writeFloatWav(join(folder, 'Flute.wav'), [flute], RATE);
  writeFloatWav(join(folder, 'Pad.wav'), [pad], RATE);
  return { folder, pad, flute };
}

/** How far a partial stands above the pad's 150 Hz, compared with the plain stems. */
function changeDb(mix: Float32Array, hz: 970 | 1030, fromSeconds: number) {
  const part = mix.subarray(fromSeconds * RATE, (fromSeconds + 0.5) * RATE);
  const plain = (hz === 970 ? 0.1 : 0.04) / 0.25;
  return 20 * Math.log10(amplitudeAt(part, RATE, hz) / amplitudeAt(part, RATE, 150) / plain);
}

const exportedMix = async (app: App) =>
  readFloatWav((await app.exportAudio({ what: 'The mix' }))[0]);

it('opens stems, inspects a pair, auto-EQs, drags a band, undoes, saves, reopens and exports', async (context) => {
  const app = await openApp(context, { files: [stems().folder] });
  const { page } = app;
  await app.showScreen('Mix');
  await app.button('Options of Pad').click();
  await app.type('Name', HOSTILE);
  await page.keyboard.press('Escape');

  await page.getByRole('gridcell', { name: /onerror.* covers [5-9]\d% of Flute/ }).click();
  const map = page.getByRole('img', { name: `Masking map of ${HOSTILE} and Flute` });
  await map.waitFor();
  await app.settled();
  const orangeAt = (share: number) =>
    map.evaluate((canvas: HTMLCanvasElement, across) => {
      const column = canvas
        .getContext('2d')
        ?.getImageData(across * canvas.width, 0, 1, canvas.height).data;
      return column?.filter((red, at) => at % 4 === 0 && red > column[at + 2] + 60).length;
    }, share);
  expect(await orangeAt(0.5)).toBeGreaterThan(0);
  expect(await orangeAt(0.1)).toBe(0);
  await app.expectAccessible();

  await app.button('Auto-EQ').click();
  await page.getByText('of the buried sound is freed').waitFor();
  await page.getByRole('radio', { name: 'Equaliser' }).click();
  await app.button('Add band').click();
  const band = page.getByRole('slider', { name: 'Band 1' });
  const gain = page.getByRole('textbox', { name: 'Band gain' });
  await app.type('Band frequency', '150');
  await app.drag(band, { x: 0.5, y: 0.3 }, { x: 0.5, y: 1.3 });
  const draggedDb = Number(await gain.inputValue());
  expect(draggedDb).toBeLessThan(-2);
  await page.mouse.wheel(0, -200);
  await expect.poll(() => page.getByRole('textbox', { name: 'Band Q' }).inputValue()).toBe('1.98');
  await app.drag(band, { x: 0.5, y: 0.3 }, { x: 4, y: -1 });
  await page.keyboard.press('Control+z');
  await expect.poll(async () => Number(await gain.inputValue())).toBe(draggedDb);
  await app.settled();
  await app.expectAccessible();
  expect(await page.locator('img[src=x]').count()).toBe(0);

  const [before] = await exportedMix(app);
  expect(changeDb(before, 970, 0.25)).toBeCloseTo(-draggedDb, 0);
  expect(changeDb(before, 970, 1.75) - changeDb(before, 970, 0.25)).toBeLessThan(-4);
  expect(changeDb(before, 970, 3.4) - changeDb(before, 970, 0.25)).toBeCloseTo(0, 1);

  await page.getByRole('radio', { name: 'Without EQ' }).click();
  expect(changeDb((await exportedMix(app))[0], 970, 1.75)).toBeCloseTo(0, 1);
  await page.getByRole('radio', { name: 'With EQ' }).click();

  await page.setViewportSize({ width: 1024, height: 640 });
  const tools = page.locator('#mix-pane-tools');
  const overhangs = await tools.getByRole('listitem').evaluateAll((items) =>
    items.map((item) => {
      const own = item.getBoundingClientRect();
      const bar = item.closest('.toolbar')?.getBoundingClientRect() as DOMRect;
      return Math.max(0, own.right - bar.right, own.bottom - bar.bottom, bar.top - own.top);
    }),
  );
  expect(overhangs).toEqual([0, 0, 0, 0]);

  const project = await app.saveAs('Song');
  const again = await openApp(context, { files: [project] });

  await again.button(`EQ on ${HOSTILE}`).waitFor();
  expect(peakDifferenceDb((await exportedMix(again))[0], before)).toBeLessThan(-90);

  const rendered = mkdtempSync(join(app.folder, 'render-'));
  expect(stillroom('render', project, '-o', rendered, '--bits', '32f').status).toBe(0);
  const differences = readdirSync(rendered).map((name) =>
    peakDifferenceDb(readFloatWav(join(rendered, name))[0], before),
  );
  expect(Math.min(...differences)).toBeLessThan(-90);
});

it('loops a conflict, moves its cuts as it plays, solos a band, and mixes by fader, pan and offset', async (context) => {
  const { folder, pad, flute } = stems();
  writeFloatWav(join(folder, 'Whistle.wav'), [sine(4 * RATE, RATE, 6000, 0.1)], RATE);
  const app = await openApp(context, { files: [folder], initScript: NOTE_PLAYED_BLOCKS });
  const { page } = app;
  const level = async (name: string) =>
    Number(
      await page.getByRole('meter', { name: `Level of ${name}` }).getAttribute('aria-valuenow'),
    );
  await app.showScreen('Mix');
  await app.button('Auto-EQ').click();
  await page.getByText('of the buried sound is freed').waitFor();

  await page.getByRole('button', { name: /Pad covers Flute/ }).click();
  await expect.poll(() => level('Pad')).toBeGreaterThan(-20);
  expect(await level('Whistle')).toBeLessThanOrEqual(-60);
  await page
    .getByLabel('Master loudness')
    .getByText(/−\d+\.\d dBTP/)
    .waitFor();
  await app.button('Pad and Flute alone').click();
  await app.button('Play').waitFor();

  await page.keyboard.press('Home');
  await page.keyboard.press('l');
  await app.button('Play').click();
  const shapes = new Set<string | null>();
  const cut = page.locator('[data-curve=dynamic]');
  await expect
    .poll(async () => shapes.add(await cut.getAttribute('d')).size, {
      interval: 30,
    })
    .toBeGreaterThan(1);

  await app.button('Add band').click();
  await app.type('Band frequency', '7k');
  await app.button('Solo the band').click();

  await expect.poll(async () => (await nextPlayed(page, 0.2)).at(-1)?.rmsDb).toBeLessThan(-35);
  await app.button('Pause').click();
  await app.button('Remove the band').click();

  await page.getByRole('radio', { name: 'Steps' }).click();
  await page.getByRole('slider', { name: 'Start of Pad' }).press('ArrowRight');
  await page.getByRole('status').filter({ hasText: 'changed since Auto-EQ ran' }).waitFor();
  await app.button('Update').click();
  await app.button('Update').waitFor({ state: 'detached' });
  await page.getByRole('slider', { name: 'Start of Pad' }).press('ArrowLeft');
  await page.getByRole('radio', { name: 'Masking', exact: true }).click();

  await app.button('EQ options').click();
  await app.button('Remove Auto-EQ').click();
  await page.keyboard.press('Escape');
  await app.button('Mute Whistle').click();
  await app.type('Gain of Pad', '-20');
  const typedGain = app.page.getByRole('textbox', { name: 'Gain of Pad' });
  expect(await typedGain.evaluate((field) => field.scrollWidth - field.clientWidth)).toBe(0);
  await page.getByRole('slider', { name: 'Pan of Flute' }).press('End');
  await page.getByRole('slider', { name: 'Start of Flute' }).press('Shift+ArrowLeft');
  const [left, right] = await exportedMix(app);
  const early = new Float32Array(4 * RATE);
  early.set(flute.subarray(RATE));
  expect(peakDifferenceDb(left, scaled(pad, 0.1))).toBeLessThan(-90);
  expect(peakDifferenceDb(right, sum(scaled(pad, 0.1), scaled(early, Math.SQRT2)))).toBeLessThan(
    -90,
  );

  await app.button('Measure').click();
  const highest = [left, right].map((side) => side.reduce((a, x) => Math.max(a, Math.abs(x)), 0));
  const peak = `−${(-20 * Math.log10(Math.max(...highest))).toFixed(1)}`;
  await page.getByRole('row', { name: `Sample peak ${peak} dBFS` }).waitFor();
  await page.keyboard.press('Escape');

  await app.menu('View', 'Switch Theme');
  await app.settled();
  await app.expectAccessible();
});

it('shows, plays and exports a hand-written project of clips, a shared source and a master step', async (context) => {
  const { folder, pad } = stems();
  const clip = (id: string, source: string, atSeconds: number, lengthSeconds: number) => ({
    ...{ id, source, atSeconds, fromSeconds: 1, lengthSeconds },
  });
  const quieter = [{ id: 'trim', engine: 'eq', settings: { gainDb: -20 } }];
  const project = {
    ...{ format: 'stillroom-project', version: 2 },
    sources: ['Pad', 'Flute'].map((id) => ({ id, file: { $file: `${id}.wav` } })),
    tracks: [
      { id: 'cut', name: 'Cut', clips: [clip('a', 'Pad', 1, 1), clip('b', 'Flute', 4, 2)] },
      { id: 'echo', name: 'Echo', clips: [clip('a', 'Pad', 2.5, 1)], steps: quieter },
      { id: 'none', name: 'Empty' },
    ],
    master: { steps: quieter },
  };
  writeFileSync(join(folder, 'Song.stillroom'), JSON.stringify(project));
  const files = [join(folder, 'Song.stillroom')];
  const app = await openApp(context, { files, initScript: NOTE_PLAYED_BLOCKS });
  const { page } = app;
  await app.showScreen('Restore');
  await page.getByText(/every clip of Pad\.wav in “Cut” and “Echo”/).waitFor();
  await app.settled();
  const [track] = readFloatWav((await app.exportAudio())[0]);
  expect(track).toHaveLength(5 * RATE);
  expect(track.subarray(0, RATE)).toEqual(pad.subarray(RATE, 2 * RATE));

  await app.showScreen('Mix');
  await page.getByText('It has no clips').waitFor();
  expect(await app.button('Steps of the master: 1').getAttribute('title')).toBe('EQ');
  await page.getByRole('slider', { name: 'Start of Cut' }).press('Shift+ArrowLeft');
  await app.settled();
  await app.expectAccessible();
  const [mix] = await exportedMix(app);
  expect(mix.length).toBe(5 * RATE);
  const levelAt = (hz: number, seconds: number) =>
    amplitudeAt(mix.subarray(seconds * RATE, (seconds + 0.5) * RATE), RATE, hz);
  expect(levelAt(150, 0.25)).toBeCloseTo(0.025, 4);
  expect(levelAt(150, 2.5)).toBeCloseTo(0.0025, 4);
  expect(levelAt(1030, 3.75)).toBeCloseTo(0.004, 4);

  await page.keyboard.press('Home');
  await app.button('Play').click();
  const playedDb = (await nextPlayed(page, 0.2)).at(-1)?.rmsDb;
  expect(playedDb).toBeCloseTo(10 * Math.log10((0.025 ** 2 + 0.01 ** 2) / 2), 0);
});
