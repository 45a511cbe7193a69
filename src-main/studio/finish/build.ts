// From a project of raw recordings to one whose mix is the programme.
import { basename } from 'node:path';
import { DELIVERY_TARGETS } from '../../../src-shared/delivery/targets.ts';
import { FileError } from '../../../src-shared/failures.ts';
import type { Finished } from '../../../src-shared/finish/result.ts';
import { type Job, stageOf } from '../../../src-shared/job.ts';
import { soundingIn } from '../../mix/pauses/find-pauses.ts';
import { clean } from './clean.ts';
import { master } from './master.ts';
import { addMusic, type Music } from './music.ts';
import type { CleanRecording, Recording } from './recording.ts';
import type { Request } from './request.ts';
import { shape } from './shape.ts';
import { addRoomTone, cropToPicture, shortenPauses } from './timing.ts';
import type { Worktable } from './worktable.ts';

/** A loudness needs this much. */
const SHORTEST_SECONDS = 0.4;

export type Built = Pick<Finished, 'recordings' | 'done' | 'warnings'> &
  Pick<Request['packaging'], 'channels'> & {
    /** How far the noise lies under the sound, if the file's quietest moment does not show that. */
    noiseUnderDb?: number;
  };

function lineOf({ input, content, deeds }: CleanRecording): string {
  const list = deeds.join('; ');
  const done = list ? `${list[0].toUpperCase()}${list.slice(1)}.` : 'Its sound was left as it is.';
  return `${basename(input)}: ${content}. ${done}`;
}

export async function build(
  table: Worktable,
  recordings: Recording[],
  request: Request,
  music: Music | undefined,
  job: Job,
): Promise<Built> {
  const { shortenPausesSeconds, packaging, isVideo: hasPicture } = request;
  const target = DELIVERY_TARGETS[request.for];
  const isMono = packaging.channels === 'mono';
  const cleaning = { ...request, target, isMono };
  const { cleaned, warnings } = await clean(table, recordings, cleaning, stageOf(job, 0, 0.8));
  const heard = cleaned.filter(({ isMuted }) => !isMuted);
  const sounding = soundingIn(heard.map(({ course }) => course));
  const words = { ...sounding[0], endSeconds: sounding.at(-1)?.endSeconds ?? 0 };
  if (!(words.endSeconds - words.startSeconds >= SHORTEST_SECONDS))
    throw new FileError(recordings[0].input, 'is silent, or too short to be brought to a loudness');

  const done = await shape(table, heard, {
    ...request,
    hasMusic: music !== undefined,
    hasFloorRule: target.floorDb !== undefined,
  });
  if (
    shortenPausesSeconds !== null &&
    cleaned.some(({ content }) => content !== 'music or other sound')
  ) {
    const { rate } = cleaned[0].file.info;
    const { line, savedSeconds } = await shortenPauses(table, sounding, shortenPausesSeconds, rate);
    words.endSeconds -= savedSeconds;
    done.push(line);
  } else if (shortenPausesSeconds !== null) {
    done.push('Shortened no pause, since there is no speech.');
  }
  const movedSeconds = hasPicture ? await cropToPicture(table, cleaned) : undefined;
  if (movedSeconds !== undefined) {
    words.startSeconds = Math.max(0, words.startSeconds + movedSeconds);
    words.endSeconds += movedSeconds;
    done.push('Left out the sound from before and after the picture.');
  }
  const ends = target.roomToneSeconds && (await addRoomTone(table, heard[0], words));
  if (ends) done.push(ends.line);
  if (music)
    done.push(
      await addMusic(
        table,
        music,
        words,
        { ...request, hasPicture, isMono },
        { signal: job.signal },
      ),
    );

  // A sound that was centred keeps the two channels that it came with.
  const wasStereo = recordings.some(({ file }) => file.info.channels === 2);
  const isCentred = wasStereo && (await table.mix()).channels === 1;
  const channels = packaging.channels ?? (isCentred ? 'stereo' : undefined);
  const mastered = await master(table, request, channels, stageOf(job, 0.8, 1));
  const { sources, tracks } = table.project;
  return {
    channels,
    noiseUnderDb: ends?.tooQuiet ? heard[0].leftUnderDb : undefined,
    recordings: cleaned.map(({ input, content }, at) => ({
      ...{ input, content },
      steps: [...sources[at].steps, ...tracks[at].steps].map(({ engine }) => engine),
    })),
    done: [...cleaned.map(lineOf), ...done, ...mastered.lines],
    warnings: [...warnings, ...mastered.warnings],
  };
}
