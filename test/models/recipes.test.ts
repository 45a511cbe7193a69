import { execFile, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { env, InferenceSession } from 'onnxruntime-web';
import { expect, test } from 'vitest';
import { SPEECH_MODEL_COPY } from '../support/speech-model.ts';
import { temporaryFolder } from '../support/surroundings.ts';

const VECTORS = 'test/fixtures/models';
const HAS_PACKAGES = `from importlib.metadata import version
for name in "numba onnx onnxruntime scipy soundfile torch".split(): version(name)`;
const STAGES =
  'noise gate judge wary-judge bed-judge heavy-judge detail speech adapt ambisonics'.split(' ');

/** The names of a model's tensors, as the product's portable runtime opens it. */
async function tensorsOf(path: string) {
  env.wasm.numThreads = 1;
  const session = await InferenceSession.create(readFileSync(path), { logSeverityLevel: 3 });
  const { inputNames, outputNames } = session;
  await session.release();
  return { inputNames, outputNames };
}

/** A JSON file with every number as 0. Python writes the other floats as NaN or Infinity, which do not parse. */
const shapeOf = (path: string): unknown =>
  JSON.parse(readFileSync(path, 'utf8'), (_, value) => (typeof value === 'number' ? 0 : value));

test('every recipe trains, and writes a model and vectors like the shipped ones', async (context) => {
  const python = ['.cache/training/bin/python', 'python3'].find(
    (name) => spawnSync(name, ['-c', HAS_PACKAGES]).status === 0,
  );
  if (!python) return context.skip('needs Python with models/training/requirements.txt');
  const voice = existsSync(SPEECH_MODEL_COPY) ? ['voice'] : [];
  const project = temporaryFolder();
  const { stdout } = await promisify(execFile)(
    python,
    ['test/models/run_recipes.py', project, ...voice.map((name) => `--${name}`)],
    {
      env: { ...process.env, PYTHONPATH: resolve('models/training'), ORT_DISABLE_TELEMETRY: '1' },
      signal: context.signal,
    },
  );

  const finished = stdout.matchAll(/^([\w-]+)-running \d+\/\d+: loss -?\d/gm);
  expect(Array.from(finished, ([, stage]) => stage)).toEqual([...STAGES, ...voice]);
  for (const name of readdirSync('models').filter((each) => each.endsWith('.onnx'))) {
    if (name === 'voice.onnx' && voice.length === 0) continue;
    const [made, shipped] = [join(project, 'models', name), join('models', name)];
    expect(await tensorsOf(made), name).toEqual(await tensorsOf(shipped));
  }
  for (const name of readdirSync(VECTORS)) {
    expect(shapeOf(join(project, VECTORS, name)), name).toEqual(shapeOf(join(VECTORS, name)));
  }
});
