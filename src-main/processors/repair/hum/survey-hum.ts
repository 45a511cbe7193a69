import type { Job } from '../../../../src-shared/job.ts';
import type { FrameRange } from '../../../../src-shared/ranges.ts';
import { MAINS_HZ } from '../../../dsp/mains.ts';
import { meanOf } from '../../../dsp/mean.ts';
import { fitHum } from './fit-hum.ts';
import { type Evidence, evidenceOf, hasRests, humLinesOf, repeatsMoreSlowly } from './judge-hum.ts';
import { type Programme, programmeOf } from './programme.ts';
import { LOW_HARMONICS, Salience } from './salience.ts';
import { mapChannels, type ToneSpectra } from './tone-spectra.ts';
import type { SoundNode } from '../../../graph/node.ts';

/** The mains keep within this share of their frequency. */
export const MAINS_TOLERANCE = 0.008;
/** Either mains on a tape that runs up to 7% off speed. */
const OFF_SPEED_HZ = [46.5, 64];
/** Hum may be out for a twentieth of a block, as at an edit. */
const UNBROKEN_GAIN = 0.95;

/** What may be hum in one block of one channel. */
export interface Sighting extends Evidence {
  fundamentalHz: number;
  /** 50 or 60; null if it is off speed. */
  mainsHz: number | null;
  /** Its share of the channel's power. */
  share: number;
  /** Whether its lines may belong to a sound that repeats more slowly. */
  isLoop: boolean;
  /** Whether it sounds from one end of the block to the other, digital silence aside. */
  isUnbroken: boolean;
  /** The standard deviation of its frequency, as a share of that. */
  wow: number;
  programme: Programme;
}

function sightingsIn(spectra: ToneSpectra): Sighting[] {
  const salience = new Salience(spectra, OFF_SPEED_HZ[1]);
  return [...MAINS_HZ, null].flatMap((mainsHz) => {
    const [low, high] = mainsHz
      ? [-1, 1].map((side) => mainsHz * (1 + side * MAINS_TOLERANCE))
      : OFF_SPEED_HZ;
    const rough = salience.follow(low, high);
    const isMains = MAINS_HZ.some((hz) =>
      rough.every((each) => Math.abs(each / hz - 1) < MAINS_TOLERANCE),
    );
    if (!mainsHz && isMains) return [];
    const fit = fitHum(spectra, rough);
    const power = humLinesOf(fit.harmonics).reduce((sum, line) => sum + line.power / 2, 0);
    const fundamentalHz = meanOf(fit.course.hz);
    const evidence = evidenceOf(fit);
    if (evidence.weight < 2 || hasRests(fit, spectra, power)) return [];
    const heardGains = fit.course.gains.filter((_, t) => spectra.leastPowers[t] > 0);
    return {
      ...evidence,
      fundamentalHz,
      mainsHz,
      share: power / spectra.meanPower,
      isLoop: repeatsMoreSlowly(fit, spectra, evidence.weight),
      isUnbroken: meanOf(heardGains) > UNBROKEN_GAIN,
      wow: Math.sqrt(meanOf(fit.course.hz.map((hz) => (hz / fundamentalHz - 1) ** 2))),
      programme: programmeOf(fit, spectra),
    };
  });
}

/** The likeliest hum at each mains frequency and off speed, in every channel of a block. */
export async function surveyHum(
  { node, block }: { node: SoundNode; block: FrameRange },
  job: Job,
): Promise<Sighting[]> {
  const view = { highestHz: (LOW_HARMONICS + 1) * OFF_SPEED_HZ[1], isCoarse: true };
  return (await mapChannels(node, block, view, job, sightingsIn)).flatMap((own) => own ?? []);
}
