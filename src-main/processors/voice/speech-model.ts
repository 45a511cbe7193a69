// The three graphs of DeepFilterNet3, as its makers' archive has them.
import { type ModelInput, openModel } from '../../runtime/model.ts';
import { type Memories, resumableFile, sequenceOf } from '../../runtime/resumable.ts';
import { filesOfArchive } from '../../store/archive.ts';
import { SPEECH_MODEL } from '../../store/known-models.ts';
import { readModelFile } from '../../store/model-files.ts';
import { BANDS, FILTERED_BINS } from './framing.ts';

const [WIDTH, EMBEDDING] = [64, 512];
const NONE = new Float32Array();
const GRU = [1, 1, 256];
const GRAPHS: [file: string, memories: Memories][] = [
  ['enc.onnx', [[1, 1, 2, BANDS], [1, 2, 2, FILTERED_BINS], GRU]],
  ['erb_dec.onnx', [GRU, GRU]],
  ['df_dec.onnx', [GRU, GRU, [1, WIDTH, 4, FILTERED_BINS]]],
];

/** For each frame: a gain for each band, five complex taps for each low bin, and the local SNR. */
export type Verdict = Record<'gains' | 'taps' | 'snrDb', Float32Array>;

/** Takes the next frames' band levels, and their low bins: every real row, then every imaginary one. */
export type Listener = (levels: Float32Array, bins: Float32Array) => Promise<Verdict>;

async function openGraphs() {
  const files = filesOfArchive(await readModelFile(SPEECH_MODEL));
  return Promise.all(
    GRAPHS.map(([name, memories]) =>
      openModel(resumableFile(files.get(name) as Uint8Array, memories)),
    ),
  );
}

let opened: ReturnType<typeof openGraphs> | undefined;

/** A new sequence; unless it `decodes`, it gives only the SNR. Rejects with a FileError while the model is missing or damaged. */
export async function startListener(decodes = true): Promise<Listener> {
  const graphs = await (opened ??= openGraphs()).catch((error) => {
    opened = undefined;
    throw error;
  });
  const [encode, decodeGains, decodeTaps] = graphs.map((graph, at) =>
    sequenceOf(graph, GRAPHS[at][1]),
  );
  return async (levels, bins) => {
    const frames = levels.length / BANDS;
    const maps = (data: Float32Array, count = WIDTH): ModelInput => ({
      data,
      shape: [1, count, frames, data.length / count / frames],
    });
    const found = await encode({ feat_erb: maps(levels, 1), feat_spec: maps(bins, 2) });
    if (!decodes) return { gains: NONE, taps: NONE, snrDb: found.lsnr };
    const emb = { data: found.emb, shape: [1, frames, EMBEDDING] };
    const skips = ['e0', 'e1', 'e2', 'e3'].map((name) => [name, maps(found[name])]);
    const { m } = await decodeGains({ emb, ...Object.fromEntries(skips) });
    const { coefs } = await decodeTaps({ emb, c0: maps(found.c0) });
    return { gains: m, taps: coefs, snrDb: found.lsnr };
  };
}
