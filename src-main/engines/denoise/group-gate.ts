import type { DenoiseSettings } from '../../../src-shared/denoise/settings.ts';
import type { Scratch } from '../../dsp/heap.ts';
import type { ChannelGroup } from '../../dsp/sound.ts';
import type { Spectra } from '../../dsp/stft.ts';
import { type DenoiseAnalysis, GATE_IDS, windowAt } from './analysis.ts';
import { Course } from './course.ts';
import { gateControls } from './gate-thresholds.ts';
import { floorsDb, guidance } from './guidance.ts';
import { denoiseKernels } from './kernels.ts';
import { barkScale, densityFactor } from './scales.ts';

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
  floorsDb: Float32Array;
  smoothedDb: Float32Array;
  powers: Float32Array;
  gains: Float32Array;
}

function gateRows(work: GateWork, from: number, to: number): void {
  const { frameRate, controls } = work;
  const bands = work.floorsDb.length;
  for (let row = from; row < to; row++) {
    const at = row * (GATE_IDS.length + bands);
    denoiseKernels.gateFrame(
      work.powers.byteOffset + 4 * row * bands,
      controls.byteOffset + 4 * (at + GATE_IDS.length),
      work.floorsDb.byteOffset,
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
  readonly #rate: number;
  readonly #group: ChannelGroup;
  readonly #course: Course;
  readonly #floorsDb: number[];
  /** Each band's gain in dB before the last frames that ran, where the next tile will start. */
  readonly #states = new Map<number, Float32Array>();
  readonly slowestMsAt: (sample: number) => number;

  constructor(analysis: DenoiseAnalysis, group: number, settings: DenoiseSettings) {
    const estimateAt = guidance(analysis, group, settings);
    this.#rate = analysis.rate;
    this.#group = analysis.groups[group];
    this.#course = new Course(analysis, group, (window) =>
      gateControls(estimateAt(window), analysis.rate),
    );
    this.#floorsDb = floorsDb(settings, barkScale(analysis.rate).bands.centresHz);
    this.slowestMsAt = (sample) => {
      // The longest pre-roll spans less than two blocks.
      const last = Math.ceil(windowAt(analysis, group, sample));
      const gates = [0, 1, 2, 3].map((back) => estimateAt(Math.max(0, last - back)).gate);
      return Math.max(...gates.flatMap((gate) => [gate[ATTACK], gate[RELEASE]]));
    };
  }

  canResumeAt(frame: number): boolean {
    return this.#states.has(frame);
  }

  /** Runs over the spectra's frames. Without a state to resume from, the first sets the gains. */
  run(spectra: Spectra, scratch: Scratch, apply: boolean): void {
    const { stft, bands } = barkScale(this.#rate);
    const { start, end } = spectra.range;
    const scale = densityFactor(this.#rate, stft.windowPower, this.#group.count);
    const mapper = bands.mapper(scratch, scale);
    const cells = (end - start) * bands.count;
    const work: GateWork = {
      frameRate: this.#rate / stft.hop,
      controls: this.#course.rows(spectra.range, stft.hop, scratch),
      floorsDb: scratch.floats(this.#floorsDb),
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
