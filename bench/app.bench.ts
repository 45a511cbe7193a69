// The app in headless Chromium, drawing in software and playing through Web Audio.
import { execSync } from 'node:child_process';
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'playwright-core';
import { deleteRanges } from '../src-shared/editing/range-edits.ts';
import { type App, findChromium, launchApp, launchChromium } from '../test/e2e/support/launch.ts';
import { noisyTake } from '../test/e2e/support/recordings.ts';
import { nextPlayed, NOTE_PLAYED_BLOCKS, type PlayedBlock } from '../test/e2e/support/speaker.ts';
import { writeFloatWav } from '../test/support/float-wav.ts';
import { sine, sum, whiteNoise } from '../test/support/signals.ts';
import { writeBand } from './band-project.ts';
import {
  CHANGE_DB,
  CHANGES,
  gainDbAt,
  LEAD_HZ,
  spreadOf,
  STEM_SECONDS,
  STEMS,
  writeStems,
} from './heard-changes.ts';
import { benchFolder, printTable } from './measure.ts';

const RATE = 48_000;
const CLIPS = 2000;

const NOTE_LONG_TASKS = `{
  window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: 'longtask' });
}`;

const NOTE_CHANGES = `{
  const note = () => (window.changedAt = window.audioClock?.());
  for (const type of ['input', 'keydown']) addEventListener(type, note, true);
}`;

interface Notes {
  played: PlayedBlock[];
  changedAt: number;
}

type Row = [measure: string, aim: string, measured: string];

/** An hour of 16-bit stereo: ten seconds of a tone in noise, over and over. */
function writeHour(path: string): string {
  const mono = sum(sine(10 * RATE, RATE, 440, 0.2), whiteNoise(10 * RATE, 0.02));
  const block = Int16Array.from({ length: 2 * mono.length }, (_, n) => 32_767 * mono[n >> 1]);
  const head = readFileSync(writeFloatWav(path, [new Float32Array(), new Float32Array()], RATE));
  head.writeUInt32LE(36 + 360 * block.byteLength, 4);
  head.writeUInt16LE(1, 20);
  head.writeUInt32LE(4 * RATE, 28);
  head.writeUInt32LE(4 + (16 << 16), 32);
  head.writeUInt32LE(360 * block.byteLength, 40);
  writeFileSync(path, head);
  for (let count = 0; count < 360; count++) appendFileSync(path, new Uint8Array(block.buffer));
  return path;
}

/** The private memory of the page's process, as Chromium's task manager counts it. Linux only. */
async function pageMemory(browser: Browser): Promise<string> {
  if (process.platform !== 'linux') return 'not measured';
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const sizesKb = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => /RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))?.[1]);
  return `${Math.round(Math.max(...sizesKb.map(Number)) / 1024)} MB`;
}

/** Zooms in on a picture in four stages, and scrolls at each. In a list, zooming needs Ctrl. */
async function longTasksWhileScrolling(
  { page }: App,
  picture: string,
  inList = false,
): Promise<string> {
  await page.getByRole('img', { name: picture }).hover();
  await page.evaluate('longTasks.length = 0');
  for (let zoom = 0; zoom < 4; zoom++) {
    if (inList) await page.keyboard.down('Control');
    for (let turn = 0; turn < 6; turn++) await page.mouse.wheel(0, inList ? -30 : -120);
    if (inList) await page.keyboard.up('Control');
    for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(60, 0).then(() => sleep(8));
  }
  const tasksMs = await page.evaluate<number[]>('longTasks');
  return tasksMs.length > 0 ? `${tasksMs.length}, longest ${Math.max(...tasksMs)} ms` : '0';
}

async function hourOfClips(app: App, browser: Browser): Promise<Row[]> {
  const { call } = app.server.connect();
  const { trackIds } = await call.open([writeHour(join(benchFolder(), 'clips.wav'))]);
  const { project, sourceSeconds } = await call.state();
  const cuts = Array.from({ length: CLIPS - 1 }, (_, index) => {
    const startSeconds = ((index + 1) * 3600) / CLIPS;
    return { startSeconds, endSeconds: startSeconds + 0.05 };
  });
  await call.edit(deleteRanges({ project, trackIds, secondsOf: (id) => sourceSeconds[id] }, cuts), {
    label: 'Delete',
  });
  const rows: Row[] = [];
  for (const screen of ['Restore', 'Mix']) {
    await app.showScreen(screen);
    await app.settled();
    const tasks = await longTasksWhileScrolling(app, `Clips of clips: ${CLIPS}`, screen === 'Mix');
    rows.push([
      `An hour in ${CLIPS} clips, on ${screen}: tasks over 50 ms in 264 turns of the wheel`,
      '0',
      tasks,
    ]);
  }
  return [...rows, ['The page’s memory after that', '300 MB', await pageMemory(browser)]];
}

async function hourOfSound(app: App, browser: Browser): Promise<Row[]> {
  const { page } = app;
  const path = writeHour(join(benchFolder(), 'hour.wav'));
  const began = performance.now();
  await app.server.connect().call.open([path]);
  await page.waitForFunction(
    () =>
      document.querySelector('[data-picture=spectrogram]') &&
      !document.querySelector('[data-picture][aria-busy=true]'),
  );
  const pictureSeconds = (performance.now() - began) / 1000;

  const tasks = await longTasksWhileScrolling(app, 'Spectrogram');
  return [
    ['An hour’s WAV: waveform and spectrogram drawn', '1 s', `${pictureSeconds.toFixed(2)} s`],
    ['Tasks over 50 ms in 264 turns of the wheel over it', '0', tasks],
    ['The page’s memory after that', '300 MB', await pageMemory(browser)],
  ];
}

/**
 * From the input event of each change to the moment when sound of another level starts to play.
 * What plays must be steady, and each change must move its level.
 */
async function delayOf(app: App, change: (turn: number) => Promise<unknown>): Promise<string> {
  const { page } = app;
  const delaysMs: number[] = [];
  for (let turn = 0; turn < CHANGES; turn++) {
    const beforeDb = (await nextPlayed(page, 0.6)).at(-1)?.rmsDb ?? NaN;
    await change(turn);
    const delay = await page.waitForFunction(
      ([fromDb, leastDb]) => {
        const { played, changedAt } = window as unknown as Notes;
        const heard = played.find(
          ({ queuedAt, rmsDb }) => queuedAt >= changedAt && Math.abs(rmsDb - fromDb) > leastDb,
        );
        return heard && heard.start - changedAt;
      },
      [beforeDb, CHANGE_DB],
      { polling: 200 },
    );
    delaysMs.push(1000 * Number(await delay.jsonValue()));
  }
  return spreadOf(delaysMs);
}

async function dropoutsOf({ page }: App): Promise<number> {
  const blocks = await nextPlayed(page, STEM_SECONDS);
  return blocks.filter((block, n) => n > 0 && block.start - blocks[n - 1].end > 1e-6).length;
}

async function changedDenoiser(app: App): Promise<Row[]> {
  const { page } = app;
  await app.server.connect().call.open([noisyTake(benchFolder()).path]);
  await app.button('Denoise').click();
  await app.type('Selection end', '0.9');
  await app.settled();
  await page.keyboard.press('l');
  await page.keyboard.press('Space');
  const slider = page.getByRole('slider', { name: 'Reduction', exact: true });
  // Each value is new, so that no cache holds its sound.
  const delay = await delayOf(app, (turn) => slider.fill(String(((turn % 2) * 39 + turn) / 80)));
  return [['A changed denoiser control is heard: median (range)', '200 ms', delay]];
}

async function manyStems(app: App, browser: Browser): Promise<Row[]> {
  const { page } = app;
  await app.server.connect().call.open([writeStems()]);
  await app.showScreen('Mix');
  await app.button('Auto-EQ').click();
  await page.getByText('of the buried sound is freed').waitFor();
  await app.button('Add band').click();
  await app.type('Band frequency', String(LEAD_HZ));
  await app.settled();
  await page.keyboard.press('l');
  await app.button('Play').click();
  const gaps = await dropoutsOf(app);
  const typed = (label: string) => (turn: number) => app.type(label, String(gainDbAt(turn)));
  const fader = await delayOf(app, typed('Gain of stem 1 in'));
  await app.type('Gain of stem 1 in', '0');
  const band = await delayOf(app, typed('Band gain'));
  const everyEq = await delayOf(app, () => page.keyboard.press('c'));
  return [
    [`Dropouts in ${STEM_SECONDS} s of ${STEMS} stereo stems with dynamic EQ`, '0', String(gaps)],
    ['In that mix, a fader is heard', '100 ms', fader],
    ['A changed band is heard', '200 ms', band],
    ['Every track’s EQ, switched off or on, is heard', '200 ms', everyEq],
    ['The page’s memory after that', '300 MB', await pageMemory(browser)],
  ];
}

async function bandMix(app: App): Promise<Row[]> {
  await app.server.connect().call.open([writeBand(benchFolder(), 60, 84).project]);
  await app.showScreen('Mix');
  await app.settled();
  await app.page.keyboard.press('l');
  await app.button('Play').click();
  const gaps = await dropoutsOf(app);
  const fader = await delayOf(app, (turn) => app.type('Gain of stem 1 in', String(gainDbAt(turn))));
  await app.type('Gain of stem 1 in', '0');
  const mute = await delayOf(app, () => app.button(/^Mute stem 1$/).press('Enter'));
  const mix = `${STEMS} tracks of 2,016 clips with EQ and a compressor, two buses, a limiter`;
  return [
    [`Dropouts in ${STEM_SECONDS} s of ${mix}`, '0', String(gaps)],
    ['In that mix, a fader is heard', '100 ms', fader],
    ['A mute is heard', '100 ms', mute],
  ];
}

if (findChromium()) {
  execSync('npm run --silent build:renderer', { stdio: 'inherit' });
  const browser = await launchChromium();
  const rows: Row[] = [];
  for (const scene of [hourOfSound, hourOfClips, changedDenoiser, manyStems, bandMix]) {
    const initScript = NOTE_PLAYED_BLOCKS + NOTE_LONG_TASKS + NOTE_CHANGES;
    const app = await launchApp({ browser, initScript, size: { width: 1440, height: 900 } });
    rows.push(...(await scene(app, browser).finally(app.close)));
  }
  await browser.close();
  printTable(['The app', 'Aim', 'Measured'], rows);
} else {
  console.log('Skipped: needs chromium on the PATH.\n');
}
