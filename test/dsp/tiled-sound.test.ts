import { expect, test } from 'vitest';
import { readFrames } from '../../src-main/dsp/sound.ts';
import { tiledSound } from '../../src-main/dsp/tiled-sound.ts';

/** Each sample is its own frame's number. */
function counting() {
  const rendered: { start: number; plane: Float32Array }[] = [];
  const sound = tiledSound({ rate: 8000, channels: 1, frames: 20 }, 8, async (start, [plane]) => {
    rendered.push({ start, plane });
    plane.forEach((_, n) => (plane[n] = start + n));
  });
  return { sound, rendered };
}

test('a read of one whole tile is rendered into the reader’s own array', async () => {
  const { sound, rendered } = counting();
  const [plane] = await readFrames(sound, 8, 16);
  expect([...plane]).toEqual([8, 9, 10, 11, 12, 13, 14, 15]);
  expect(rendered[0].plane.buffer).toBe(plane.buffer);
});

test('a tile that is kept is not rendered again, however it is read', async () => {
  const { sound, rendered } = counting();
  expect([...(await readFrames(sound, 14, 22))[0]]).toEqual([14, 15, 16, 17, 18, 19, 0, 0]);
  expect([...(await readFrames(sound, 8, 16))[0]]).toEqual([8, 9, 10, 11, 12, 13, 14, 15]);
  expect([...(await readFrames(sound, 16, 20))[0]]).toEqual([16, 17, 18, 19]);
  expect(rendered.map(({ start }) => start)).toEqual([8, 16]);
});
