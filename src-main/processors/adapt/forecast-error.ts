import { type FrameRange, spreadOver } from '../../../src-shared/ranges.ts';
import { boundedSound, type Sound } from '../../dsp/sound.ts';
import { filterMusic } from './filter.ts';
import type { Forecast } from './forecast.ts';
import { toSteps } from './gain-table.ts';
import type { Scene } from './scene.ts';
import { levelChangeAt } from './tally.ts';

const [EXCERPTS, EXCERPT_FRAMES] = [16, 12];

/** By how many dB the level really moves more than was last predicted. */
export type ForecastError = (forecast: Forecast) => Promise<number>;

/**
 * A forecast from band powers can miss a fifth of the budget. This finds by how much, by rendering
 * excerpts of the `counted` frames of a scene that starts at the music's `firstFrame`.
 */
export function forecastErrorOf(
  music: Sound,
  scene: Scene,
  firstFrame: number,
  counted: FrameRange,
): ForecastError {
  const excerpts = spreadOver(counted.end - counted.start, EXCERPT_FRAMES, EXCERPTS);
  return async ({ gainsDb, changesDb, sounding }) => {
    const table = { method: 'neural' as const, firstFrame, steps: toSteps(gainsDb) };
    const adapted = boundedSound(music, (start, into) => filterMusic(music, table, start, into));
    let [sumDb, count] = [0, 0];
    for (const excerpt of excerpts) {
      const [start, end] = [counted.start + excerpt.start, counted.start + excerpt.end];
      const range = { start: firstFrame + start, end: firstFrame + end };
      const heard = await scene.ear.listen(adapted, range);
      for (let frame = start; frame < end; frame++) {
        if (!sounding[frame]) continue;
        sumDb += levelChangeAt(scene, frame, heard, frame - start) - Math.abs(changesDb[frame]);
        count++;
      }
    }
    return sumDb / (count || 1);
  };
}
