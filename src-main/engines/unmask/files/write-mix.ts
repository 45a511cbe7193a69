import { dirname } from 'node:path';
import { type Job, stageOf } from '../../../../src-shared/job.ts';
import type { PcmFile } from '../../../audio/pcm-file.ts';
import { openPcm } from '../../../audio/pcm-sound.ts';
import { openPcmWriter, type Peaks } from '../../../audio/pcm-writer.ts';
import { removeTemporaryFile } from '../../../audio/temporary-files.ts';
import { temporaryPcm } from '../../../audio/temporary-pcm.ts';
import { SILENCE_DB } from '../../../dsp/decibels.ts';
import { amplifiedSound, pannedSound, summedSound } from '../../../dsp/mixing.ts';
import { resampledSound } from '../../../dsp/resample.ts';
import type { Sound } from '../../../dsp/sound.ts';
import type { Loudness } from '../../../hearing/loudness.ts';
import { mastered, type MasterTarget } from '../../../hearing/mastering.ts';
import { readBlocks } from '../../read-blocks.ts';

export interface MixFigures extends Loudness {
  /** What was added to the sum of the stems as they were written. */
  gainDb: number;
  /** The most that the limiter turned down. */
  limitedDb: number;
}

async function copy(sound: Sound, target: PcmFile, job: Job): Promise<Peaks> {
  const writer = openPcmWriter(target);
  try {
    const whole = { start: 0, end: target.frames };
    await readBlocks(sound, whole, job, (planes, start) => writer.write(start, planes));
    return { overs: writer.overs, peak: writer.peak };
  } finally {
    writer.close();
  }
}

function lowered(figures: MixFigures, gainDb: number): MixFigures {
  const after = (db: number): number => (db === SILENCE_DB ? db : db + gainDb);
  return {
    ...figures,
    gainDb: figures.gainDb + gainDb,
    integratedLufs: after(figures.integratedLufs),
    truePeakDbtp: after(figures.truePeakDbtp),
  };
}

/**
 * Writes the mix of stems, mastered and then lowered by `gainDb`. Their sum waits in a file beside
 * it, since mastering reads it again.
 */
export async function writeMix(
  stems: PcmFile[],
  mix: PcmFile,
  target: MasterTarget,
  gainDb: number,
  job: Job,
): Promise<Peaks & { figures: MixFigures }> {
  const sum = temporaryPcm(dirname(mix.path), mix, mix.shownPath ?? mix.path);
  const opened: ReturnType<typeof openPcm>[] = [];
  const open = (file: PcmFile): Sound => opened[opened.push(openPcm(file)) - 1];
  try {
    const { rate, channels } = sum;
    const sounds = stems.map(open).map((sound) => {
      const atRate = sound.rate === rate ? sound : resampledSound(sound, rate);
      return channels === 1 ? atRate : pannedSound(atRate);
    });
    await copy(summedSound(sounds, sum), sum, stageOf(job, 0, 0.4));
    const { sound, ...figures } = await mastered(open(sum), target, stageOf(job, 0.4, 0.9));
    const peaks = await copy(amplifiedSound(sound, gainDb), mix, stageOf(job, 0.9, 1));
    return { ...peaks, figures: lowered(figures, gainDb) };
  } finally {
    for (const file of opened) file.close();
    removeTemporaryFile(sum.path);
  }
}
