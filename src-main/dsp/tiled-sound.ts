import { boundedSound, makePlanes, slicePlanes, type Sound, type SoundShape } from './sound.ts';

/**
 * A Sound made in tiles on a fixed grid, so that its samples cannot depend on how it is read.
 * `renderTile` fills `tileFrames` frames from `start`, a multiple of `tileFrames`; the sound's last
 * tile may be shorter. The last two tiles are kept, which serves readers that step back to overlap.
 * A read of exactly one full tile is rendered in place, and not kept.
 */
export function tiledSound(
  shape: SoundShape,
  tileFrames: number,
  renderTile: (start: number, into: Float32Array[]) => Promise<void>,
): Sound {
  const kept: { start: number; planes: Float32Array[] }[] = [];

  async function tileAt(start: number, length: number): Promise<Float32Array[]> {
    let tile = kept.find((each) => each.start === start);
    if (!tile) {
      const planes = kept.length === 2 ? kept.shift()?.planes : undefined;
      tile = { start, planes: planes ?? makePlanes(shape.channels, tileFrames) };
      await renderTile(start, slicePlanes(tile.planes, 0, length));
      kept.push(tile);
    }
    return tile.planes;
  }

  const sound = boundedSound(shape, async (start, into) => {
    const end = start + into[0].length;
    const isTile = start % tileFrames === 0 && end === start + tileFrames;
    if (isTile && !kept.some((tile) => tile.start === start)) return renderTile(start, into);
    for (let at = start; at < end;) {
      const tileStart = at - (at % tileFrames);
      const length = Math.min(tileFrames, shape.frames - tileStart);
      const upTo = Math.min(end, tileStart + length);
      const planes = await tileAt(tileStart, length);
      for (let channel = 0; channel < into.length; channel++) {
        into[channel].set(planes[channel].subarray(at - tileStart, upTo - tileStart), at - start);
      }
      at = upTo;
    }
  });
  return { ...sound, tileFrames };
}
