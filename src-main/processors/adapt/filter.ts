import { HIGHEST_GAIN_DB, LOWEST_GAIN_DB } from '../../../src-shared/adapt/parameters.ts';
import { copyFloats, type Scratch, withScratch } from '../../dsp/heap.ts';
import { matrixKernels } from '../../dsp/matrix-kernels.ts';
import { vectorKernels } from '../../dsp/vector-kernels.ts';
import { placedSound } from '../../dsp/mixing.ts';
import { memorySound, type Sound } from '../../dsp/sound.ts';
import type { Spectra } from '../../dsp/stft.ts';
import { TriangularBands } from '../../dsp/triangular-bands.ts';
import { JohnstonEar } from '../../hearing/johnston-ear.ts';
import { barkToHz, JUDGED_BANDS, THIRDS } from '../../hearing/johnston.ts';
import { adaptKernels } from './kernels.ts';
import { graphicPattern, overlappingPattern, thirdBarks } from './patterns.ts';
import { changesAnything, type GainTable, rowOf, STEPS_PER_DB } from './gain-table.ts';

/** The response is drawn through 0 Hz and the middle of each third, and is 0 dB from here up. */
const UNTOUCHED_HZ = 26_000;
const KNOT_BARKS = [0, ...Array.from({ length: THIRDS }, (_, third) => thirdBarks(third))];
const KNOTS_HZ = [...KNOT_BARKS.map(barkToHz), UNTOUCHED_HZ];

/** Padded for SIMD. */
const KNOT_LANES = 80;

/** [band][knot] */
const knotMatrix = (pattern: (band: number, barks: number) => number): Float32Array =>
  Float32Array.from({ length: JUDGED_BANDS * KNOT_LANES }, (_, index) => {
    const barks = KNOT_BARKS.at(index % KNOT_LANES);
    return barks === undefined ? 0 : pattern(Math.floor(index / KNOT_LANES), barks) / STEPS_PER_DB;
  });
const DB_PER_STEP = {
  neural: knotMatrix(overlappingPattern),
  baseline: knotMatrix(graphicPattern),
};

const knotsByRate = new Map<number, TriangularBands>();

/** Leaves in the spectra what the filter adds to them (Berger, Badeau and Essid, eq. 1 and 2). */
function keepWhatIsAdded(spectra: Spectra, table: GainTable, rate: number, scratch: Scratch): void {
  const knots = knotsByRate.get(rate) ?? new TriangularBands(KNOTS_HZ, rate, spectra.size);
  knotsByRate.set(rate, knots);
  const { start, end } = spectra.range;
  const rows = end - start;
  const steps = scratch.floats(rows * JUDGED_BANDS);
  for (let frame = start; frame < end; frame++) {
    const row = rowOf(table, frame);
    steps.set(table.steps.subarray(row, row + JUDGED_BANDS), (frame - start) * JUDGED_BANDS);
  }
  const added = scratch.floats(rows * KNOT_LANES);
  const patterns = scratch.floats(DB_PER_STEP[table.method]).byteOffset;
  const at = added.byteOffset;
  matrixKernels.multiply(
    steps.byteOffset,
    JUDGED_BANDS,
    1,
    patterns,
    at,
    rows,
    JUDGED_BANDS,
    KNOT_LANES,
  );
  adaptKernels.toAddedGains(at, added.length, LOWEST_GAIN_DB, HIGHEST_GAIN_DB);

  const mapper = knots.mapper(scratch);
  const bins = scratch.floats(spectra.size / 2 + 1);
  for (let frame = start; frame < end; frame++) {
    mapper.spread(added, bins, (frame - start) * KNOT_LANES);
    spectra.applyGains(frame, bins);
  }
}

/**
 * Fills `into` with the music from `start` on, filtered by a table, with the same gains in every
 * channel. Only the difference goes through the STFT, so samples with no gain stay identical.
 */
export async function filterMusic(
  music: Sound,
  table: GainTable,
  start: number,
  into: Float32Array[],
): Promise<void> {
  const { stft } = JohnstonEar.at(music.rate);
  const length = into[0].length;
  const range = stft.framesOver(start, start + length);
  if (!changesAnything(table, range)) return music.read(start, into);
  await withScratch(async (scratch) => {
    const planes = into.map(() => scratch.floats(length + 2 * stft.size));
    await music.read(start - stft.size, planes);
    const held = placedSound(memorySound(planes, music.rate), start - stft.size);
    const spectra = await stft.analyse(held, range, scratch);
    keepWhatIsAdded(spectra, table, music.rate, scratch);
    const sums = into.map(() => scratch.floats(length));
    stft.synthesise(spectra, start, sums);
    sums.forEach((sum, channel) => {
      vectorKernels.addMultiple(
        sum.byteOffset,
        1,
        planes[channel].byteOffset + 4 * stft.size,
        sum.byteOffset,
        length,
      );
      copyFloats(sum, 0, length, into[channel], 0);
    });
  });
}
