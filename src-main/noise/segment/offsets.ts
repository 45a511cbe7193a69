// A DC offset would be taken for loud rumble, and gains that move would turn it into some. So it is
// set aside while the denoiser works. It is put back, since it cannot be heard.
import { medianOf } from '../../dsp/mean.ts';
import { boundedSound, makePlanes, slicePlanes, type Sound } from '../../dsp/sound.ts';

/** So many zeros in a row are digital silence, which has no offset. */
const SILENT_RUN = 32;

/** What the means of a channel's frames have in common, if that stands out from their scatter; else 0. */
export function steadyOffset(means: number[]): number {
  const middle = medianOf(means);
  return Math.abs(middle) > medianOf(means.map((mean) => Math.abs(mean - middle))) ? middle : 0;
}

function addTo(samples: Float32Array, offset: number): void {
  for (let n = 0; n < samples.length; n++) samples[n] += offset;
}

/** Adds an offset to `into`, but not in digital silence. `original` has SILENT_RUN more at each end. */
function addOffset(original: Float32Array, offset: number, into: Float32Array): void {
  let done = 0;
  for (let at = 0; at < original.length; at += SILENT_RUN) {
    if (original[at] !== 0) continue;
    let start = at;
    while (original[start - 1] === 0) start--;
    while (original[at] === 0) at++;
    if (at - start < SILENT_RUN) continue;
    addTo(into.subarray(done, Math.max(0, start - SILENT_RUN)), offset);
    done = at - SILENT_RUN;
  }
  addTo(into.subarray(done), offset);
}

/** A sound plus an offset for each channel, wherever `original` is not digital silence. */
export function withOffsets(sound: Sound, offsets: number[], original = sound): Sound {
  if (offsets.every((offset) => offset === 0)) return sound;
  let room = makePlanes(sound.channels, 0);
  const shifted = boundedSound(sound, async (start, into) => {
    const length = into[0].length + 2 * SILENT_RUN;
    if (room[0].length < length) room = makePlanes(sound.channels, length);
    const around = slicePlanes(room, 0, length);
    await original.read(start - SILENT_RUN, around);
    if (original !== sound) await sound.read(start, into);
    else into.forEach((plane, at) => plane.set(around[at].subarray(SILENT_RUN, -SILENT_RUN)));
    offsets.forEach((offset, channel) => addOffset(around[channel], offset, into[channel]));
  });
  return { ...shifted, tileFrames: sound.tileFrames };
}
