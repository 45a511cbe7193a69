// The steps of the sources: all that restores a recording in its own time.
import { basename } from 'node:path';
import type { DeliveryTarget } from '../../../src-shared/delivery/targets.ts';
import type { FinishSettings } from '../../../src-shared/finish/parameters.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { startOf } from '../../../src-shared/studio/clips.ts';
import { separateMicrophones, type Separation } from '../../commands/microphones.ts';
import { extremesOf, levelCourseOf } from '../../mix/pauses/level-course.ts';
import { sideBySide } from '../../runtime/side-by-side.ts';
import { removeBackground } from './background.ts';
import type { CleanRecording, Recording } from './recording.ts';
import { analysesIn, mendClicksAndHum, mendClipping } from './repairs.ts';
import { onlySideOf } from './sides.ts';
import type { Worktable } from './worktable.ts';

export interface Cleaning extends Pick<FinishSettings, 'cleaning'> {
  target: DeliveryTarget;
  /** Whether the file that is handed in has one channel. */
  isMono: boolean;
}

/** Puts microphones in step, and gives each the steps that take the other voices out of it. */
async function separate(
  table: Worktable,
  recordings: Recording[],
  { cleaning }: Cleaning,
  job: Job,
): Promise<Pick<Separation, 'alike' | 'warnings'>> {
  const opening = recordings.map(async ({ file: { path, picture } }) => ({
    path,
    hasPicture: picture !== undefined,
    node: (await table.workspace.sources.open(path)).node,
  }));
  const raw = await Promise.all(opening);
  const { microphones, alike, warnings } = await separateMicrophones(raw, job);
  for (const [at, { steps, node, atSeconds, report }] of microphones.entries()) {
    const { id, deeds } = recordings[at];
    const isRaw = (await table.source(id)).key === raw[at].node.key;
    const analyses = isRaw ? analysesIn(node) : {};
    const wanted = steps.filter(({ engine }) => cleaning !== 'none' || engine !== 'bleed');
    for (const step of wanted)
      await table.addStep(id, step, { signal: job.signal }, analyses[step.engine]);
    await table.edit({ type: 'startTrackAt', trackId: id, seconds: atSeconds });
    if (atSeconds > 0) deeds.push(`moved it ${atSeconds.toFixed(3)} s later, into step`);
    if (report.driftPpm !== 0) deeds.push('corrected its clock');
    if (wanted.some(({ engine }) => engine === 'bleed')) deeds.push('took out the other voices');
  }
  return { alike, warnings: warnings.slice(0, warnings.length - alike.length) };
}

async function makeMono(table: Worktable, { id, deeds }: Recording, isMono: boolean, job: Job) {
  const node = await table.source(id);
  const side = await onlySideOf(node, job);
  if (side) deeds.push(side.deed);
  if (side ?? (isMono && node.channels === 2))
    await table.addStep(id, { engine: 'mono', settings: { from: side?.from ?? 'both' } }, {});
}

/** How far a recording's loud moments stand over its background, as it was made. */
async function clarityDbOf(table: Worktable, { file }: Recording, job: Job): Promise<number> {
  const { node } = await table.workspace.sources.open(file.path);
  const { loudDb = 0, floorDb = 0 } = extremesOf(await levelCourseOf(node, job)) ?? {};
  return loudDb - floorDb;
}

/** One voice from two microphones would sound hollow, so only the clearer is heard. */
async function muteDoubles(table: Worktable, pairs: CleanRecording[][], job: Job): Promise<void> {
  for (const pair of pairs) {
    if (pair.some(({ content, isMuted }) => isMuted || content === 'music or other sound'))
      continue;
    const [firstDb, secondDb] = await Promise.all(
      pair.map((each) => clarityDbOf(table, each, job)),
    );
    const [kept, double] = firstDb >= secondDb ? pair : pair.toReversed();
    double.isMuted = true;
    double.deeds = [`muted it, since ${basename(kept.input)} has the same voice more clearly`];
    await table.edit({ type: 'setTrack', trackId: double.id, changes: { mute: true } });
  }
}

async function cleanOne(table: Worktable, recording: Recording, how: Cleaning, job: Job) {
  const { id } = recording;
  await makeMono(table, recording, how.isMono, stageOf(job, 0, 0.01));
  await table.keep(await table.source(id), stageOf(job, 0.01, 0.15));
  if (how.cleaning !== 'none') {
    await mendClicksAndHum(table, recording, stageOf(job, 0.15, 0.25));
    await table.keep(await table.source(id), stageOf(job, 0.25, 0.28));
  }
  const background = await removeBackground(table, recording, how, stageOf(job, 0.28, 0.42));
  const node = await table.keep(await table.source(id), stageOf(job, 0.42, 0.99));
  const startSeconds = startOf(table.workspace.sounds.trackOf(id));
  const course = { ...(await levelCourseOf(node, stageOf(job, 0.99, 1))), startSeconds };
  return { ...recording, ...background, course };
}

export async function clean(
  table: Worktable,
  recordings: Recording[],
  how: Cleaning,
  job: Job,
): Promise<{ cleaned: CleanRecording[]; warnings: string[] }> {
  const isSeveral = recordings.length > 1;
  if (how.cleaning !== 'none')
    await sideBySide(recordings, 1, stageOf(job, 0, 0.02), (each, own) =>
      mendClipping(table, each, own),
    );
  const { alike, warnings } = isSeveral
    ? await separate(table, recordings, how, stageOf(job, 0.02, 0.1))
    : { alike: [], warnings: [] as string[] };
  const cleaned = await sideBySide(
    recordings,
    1,
    stageOf(job, isSeveral ? 0.1 : 0.02, 1),
    (each, own) => cleanOne(table, each, how, own),
    ({ file }) => file.info.frames,
  );
  await muteDoubles(
    table,
    alike.map((pair) => pair.map((at) => cleaned[at])),
    { signal: job.signal },
  );
  const lacking = cleaned
    .filter(({ lacksModel }) => lacksModel)
    .map(({ input }) => basename(input));
  if (lacking.length > 0) {
    warnings.push(
      `${lacking.join(', ')}: the speech model is not installed, so denoise stood in for voice, and leaves passing sounds and echo; "stillroom models fetch" gets the model`,
    );
  }
  return { cleaned, warnings };
}
