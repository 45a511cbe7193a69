// Serves models/training/voice, so that the network learns from the very numbers it will be given.
// Every message is float32. In: rate, frames and the room's amount or NaN, then a recording and its
// voice, dry and wet. Out: the count of frames and the drying, the speech model's SNR in each frame,
// and the band products of the three parts and of all that is not wanted.
import { withDenoiseDefaults } from '../src-shared/denoise/defaults.ts';
import { automaticAmount } from '../src-shared/room/findings.ts';
import { withScratch } from '../src-main/dsp/heap.ts';
import { memorySound, readFrames } from '../src-main/dsp/sound.ts';
import { Spectra } from '../src-main/dsp/stft.ts';
import { memoryNode } from '../src-main/graph/node.ts';
import { denoiseProcessor } from '../src-main/processors/denoise/processor.ts';
import { deplosiveProcessor } from '../src-main/processors/deplosive/processor.ts';
import { passOver, restOf, spectraFor } from '../src-main/processors/voice/background.ts';
import { productsOf } from '../src-main/processors/voice/blend.ts';
import { removeBySpeechModel } from '../src-main/processors/voice/deep-filter.ts';
import { speechStft } from '../src-main/processors/voice/framing.ts';
import { GroupFrames } from '../src-main/processors/voice/group-frames.ts';
import { SOFTENING } from '../src-main/processors/voice/processor.ts';
import { talkersOf } from '../src-main/processors/voice/talkers.ts';
import { withoutEcho } from '../src-main/room/echo.ts';
import { estimateRoom } from '../src-main/room/estimate-room.ts';
import { workOnThisThread } from '../src-main/runtime/threads.ts';
import { receive, send } from './float-pipe.ts';

async function answer([recording, dry, wet]: Float32Array[], rate: number, amount: number) {
  const [node, settings] = [memoryNode([recording], rate), withDenoiseDefaults({})];
  const [noise, room] = [
    await denoiseProcessor.analyse(node, settings, {}),
    await estimateRoom(node),
  ];
  const drying = Number.isNaN(amount) ? automaticAmount(room) : amount;
  const softened = (samples: Float32Array) =>
    deplosiveProcessor.render(memorySound([samples], rate), SOFTENING, []);
  const dried = withoutEcho(softened(recording), drying);
  const sound = memorySound(await readFrames(dried), rate);
  const wanted = wet.map((sample, n) => sample + drying * (dry[n] - sample));
  const stft = speechStft(rate);
  const pass = passOver(stft, 0, sound.frames);
  await withScratch(async (scratch) => {
    const heard = await spectraFor(pass, sound, stft, scratch);
    const rests: Spectra[] = [];
    for (const part of [denoiseProcessor.render(sound, settings, noise), softened(wanted)]) {
      rests.push(restOf(heard, await spectraFor(pass, part, stft, scratch)));
    }
    const frames = new GroupFrames(talkersOf(noise)[0], pass, scratch);
    const byModel = new Spectra(pass, 1, stft.size, scratch);
    const snrDb = await removeBySpeechModel(heard, byModel, frames);
    const products = productsOf([heard, byModel, ...rests], frames, scratch);
    for (const values of [Float32Array.of(frames.count, drying), snrDb, products])
      await send(values);
  });
}

workOnThisThread();
for (;;) {
  const [rate, frames, amount] = receive(3);
  await answer(
    [0, 1, 2].map(() => receive(frames)),
    rate,
    amount,
  );
}
