import type { DenoiseSettings } from '../../../../src-shared/denoise/settings.ts';
import type { Scratch } from '../../../dsp/heap.ts';
import type { ChannelGroup } from '../../../dsp/sound.ts';
import type { Spectra } from '../../../dsp/stft.ts';
import type { TriangularBands } from '../../../dsp/triangular-bands.ts';
import { GATE_IDS, type NoiseModel } from '../../../noise/estimate/noise-model.ts';
import { denoiseKernels } from './kernels.ts';
import { type Guide, guides } from '../policy.ts';
import { barkScale, densityFactor } from '../../../noise/scales.ts';
import { stepAt } from '../../../noise/segment/segment.ts';
import { Course } from './course.ts';
import { barkOverFine, gateControls } from './gate-controls.ts';

/** The longest pre-roll spans fewer steps than this. */
const PRE_ROLL_STEPS = 20;

const [RATIO, KNEE, ATTACK, RELEASE, MAKEUP] = (
  ['ratio', 'kneeDb', 'attackMs', 'releaseMs', 'makeupDb'] as const
).map((id) => GATE_IDS.indexOf(id));

/** The smoothing that rises from 10% to 90% in so long (Steinmetz and others, eq. 5). */
export function smoothingFor(milliseconds: number, frameRate: number): number {
  return Math.exp(-Math.log(9) / ((frameRate * milliseconds) / 1000));
}

/** In the heap. `controls`, `powers` and `gains` have a row for each frame. */
interface GateWork {
  frameRate: number;
  controls: Float32Array;
  smoothedDb: Float32Array;
  powers: Float32Array;
  gains: Float32Array;
}

function gateRows(work: GateWork, from: number, to: number): void {
  const { frameRate, controls } = work;
  const bands = work.smoothedDb.length;
  for (let row = from; row < to; row++) {
    const at = row * (GATE_IDS.length + 2 * bands);
    denoiseKernels.gateFrame(
      work.powers.byteOffset + 4 * row * bands,
      controls.byteOffset + 4 * (at + GATE_IDS.length),
      controls.byteOffset + 4 * (at + GATE_IDS.length + bands),
      work.smoothedDb.byteOffset,
      work.gains.byteOffset + 4 * row * bands,
      bands,
      controls[at + RATIO],
      controls[at + KNEE],
      smoothingFor(controls[at + ATTACK], frameRate),
      smoothingFor(controls[at + RELEASE], frameRate),
      controls[at + MAKEUP],
    );
  }
}

/** The gate of one channel group. */
export class GroupGate {
  readonly #model: NoiseModel;
  readonly #group: ChannelGroup;
  readonly #guideAt: (step: number) => Guide;
  readonly #bark: TriangularBands;
  /** Each band's gain in dB before the last frames that ran, where the next tile will start. */
  readonly #states = new Map<number, Float32Array>();

  constructor(model: NoiseModel, group: number, settings: DenoiseSettings) {
    this.#model = model;
    this.#group = model.groups[group];
    this.#guideAt = guides(model, group, settings);
    this.#bark = barkOverFine(model.rate);
  }

  /** The longest attack or release in the seconds before a sample. */
  slowestMsAt(sample: number): number {
    const last = Math.ceil(stepAt(this.#model, sample));
    const ends = [last, Math.max(0, last - PRE_ROLL_STEPS)].map(this.#guideAt);
    return Math.max(...ends.flatMap(({ gate }) => [gate[ATTACK], gate[RELEASE]]));
  }

  canResumeAt(frame: number): boolean {
    return this.#states.has(frame);
  }

  /** Runs over the spectra's frames. Without a state to resume from, the first sets the gains. */
  run(spectra: Spectra, scratch: Scratch, apply: boolean): void {
    const { stft, bands } = barkScale(this.#model.rate);
    const { start, end } = spectra.range;
    const scale = densityFactor(this.#model.rate, stft.windowPower, this.#group.count);
    const mapper = bands.mapper(scratch, scale);
    const cells = (end - start) * bands.count;
    const course = new Course(this.#model, spectra.range, stft.hop, this.#guideAt);
    const work: GateWork = {
      frameRate: this.#model.rate / stft.hop,
      controls: course.rows(gateControls(this.#model.rate, this.#bark, scratch), scratch),
      smoothedDb: scratch.floats(this.#states.get(start) ?? bands.count),
      powers: scratch.floats(cells),
      gains: scratch.floats(cells),
    };
    mapper.measure(spectra, this.#group, work.powers);
    this.#states.clear();
    for (let from = start, to = Math.max(start, end - 2); to <= end; from = to++) {
      gateRows(work, from - start, to - start);
      this.#states.set(to, work.smoothedDb.slice());
    }
    if (apply) mapper.filter(spectra, this.#group, work.gains, spectra.range);
  }
}
