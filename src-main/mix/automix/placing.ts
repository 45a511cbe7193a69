// Faders and pans: the usual balance, then the trims and the pans that bury least for what they cost.
import type { Job } from '../../../src-shared/job.ts';
import { GAIN_RANGE_DB } from '../../../src-shared/studio/project.ts';
import { withScratch } from '../../dsp/heap.ts';
import { checkpoint } from '../../runtime/checkpoint.ts';
import { PRIORITY_WEIGHTS } from '../auto-eq/role.ts';
import { panLawOf, type Stem } from '../masking/stem.ts';
import { anchorDbOf, ceilingDbOf, PartLevels, usualLevelsDb } from './balance.ts';
import { Desk } from './desk.ts';
import { type Arrangement, HARD_DB } from './part.ts';
import { panForDb, Sides } from './sides.ts';

/** Where the lead and the accompaniment each stand before the master, in dB of K-weighted power. */
const WORKING_LEVEL_DB = -22;
/** How far a part may leave its usual level: about the quartiles of engineers' choices. */
const MOST_TRIM_DB = { lead: 1.2, other: 3 };
const TRIM_ROUNDS = 4;
const PROBE_DB = 0.75;
/** As the difference between right and left. */
const PAN_PLACES_DB = [-HARD_DB, -10, -6, -3, -1.5, 0, 1.5, 3, 6, 10, HARD_DB];
/** A part that may be panned counts as crowding the centre until its sides differ by this much. */
const APART_DB = 6;
/** Leaning costs nothing at first, so that parts can go to a side before their counterweights do. */
const LEAN_COSTS = [0, 0.002, 0.02, 0.2, 1];
/** In later rounds a part tries only its neighbouring places and its mirror. */
const OPEN_ROUNDS = 2;
const FREE_LEAN_DB = 0.7;
/**
 * As shares of what is buried: for each square dB of the parts' mean trim, of the accompaniment's
 * and of the sections' lean, and for leaving every part in the centre.
 */
const COSTS = { trim: 0.01, accompaniment: 0.02, sections: 0.003, centre: 0.05 };
/** Costs count against at least this buried share, so that a mix which is clear is left alone. */
const LEAST_BURIED = 0.03;

export interface Placement {
  gainDb: number;
  pan: number;
  /** Its part's loudness against the whole mix, and how far that is from the usual. */
  levelLu: number;
  trimDb: number;
}

class Placer {
  readonly levelsDb: number[];
  readonly usualDb: number[];
  readonly pansDb: number[];
  readonly meter: PartLevels;
  readonly sides: Sides;
  readonly #arrangement: Arrangement;
  readonly #anchorDb: number;

  constructor(arrangement: Arrangement) {
    const { stems, parts } = (this.#arrangement = arrangement);
    this.meter = new PartLevels(arrangement);
    this.sides = new Sides(stems);
    this.usualDb = usualLevelsDb(parts, this.meter);
    const { unitGainsDb } = this.meter;
    const gainsDb = parts.flatMap(({ members }, part) =>
      members.map((index) => unitGainsDb[index] + this.usualDb[part]),
    );
    const roomDb = GAIN_RANGE_DB.max - 2 * MOST_TRIM_DB.other - Math.max(...gainsDb);
    this.#anchorDb =
      anchorDbOf(arrangement, this.meter, this.usualDb) ?? Math.min(WORKING_LEVEL_DB, roomDb);
    this.levelsDb = parts.map(({ isLocked, members: [first] }, part) =>
      isLocked ? stems[first].gainDb - unitGainsDb[first] - this.#anchorDb : this.usualDb[part],
    );
    this.pansDb = parts.map(() => 0);
  }

  /** Each stem's fader and pan as its part now stands. */
  places(): Pick<Stem, 'gainDb' | 'pan'>[] {
    const { stems, parts } = this.#arrangement;
    const places = stems.map(({ gainDb, pan }) => ({ gainDb, pan }));
    parts.forEach(({ members, isLocked }, part) => {
      for (const index of isLocked ? [] : members) {
        const { spectra, pan: given } = stems[index];
        const pan =
          this.pansDb[part] === 0 ? given : panForDb(this.pansDb[part], panLawOf(spectra));
        const lostDb = this.sides.panGainDb(index, given) - this.sides.panGainDb(index, pan);
        const levelDb = this.#anchorDb + this.levelsDb[part];
        places[index] = { gainDb: this.meter.unitGainsDb[index] + levelDb + lostDb, pan };
      }
    });
    return places;
  }
}

/** Lowers a cost by one part's level at a time, to the foot of the parabola through three tries. */
async function trim(
  { parts }: Arrangement,
  { levelsDb, usualDb, meter }: Placer,
  buriedAfter: (part: number) => number,
  job: Job,
): Promise<void> {
  const backing = [...parts.keys()].filter((part) => !parts[part].isLead);
  const usualTogetherDb = meter.together(backing, usualDb);
  const costAt = (part: number, db: number): number => {
    levelsDb[part] = db;
    const own = (COSTS.trim * (db - usualDb[part]) ** 2) / parts.length;
    const together =
      COSTS.accompaniment * (meter.together(backing, levelsDb) - usualTogetherDb) ** 2;
    return buriedAfter(part) + own + together;
  };
  // The lead goes first, since the others must stay under it.
  const free = [...parts.keys()]
    .filter((part) => !parts[part].isLocked)
    .sort((a, b) => Number(parts[b].isLead) - Number(parts[a].isLead));
  for (let round = 0; round < TRIM_ROUNDS; round++) {
    for (const part of free) {
      await checkpoint(job, (0.3 * round) / TRIM_ROUNDS);
      const [from, mostDb] = [levelsDb[part], MOST_TRIM_DB[parts[part].isLead ? 'lead' : 'other']];
      const [under, at, over] = [-1, 0, 1].map((way) => costAt(part, from + way * PROBE_DB));
      const stepDb = (PROBE_DB * (under - over)) / (2 * Math.max(1e-6, under - 2 * at + over));
      const most = Math.min(usualDb[part] + mostDb, ceilingDbOf(parts, levelsDb, part));
      costAt(part, Math.min(most, Math.max(usualDb[part] - mostDb, from + stepDb)));
    }
  }
}

/** Gives one part at a time the best of its places. */
async function pan(
  { parts }: Arrangement,
  placer: Placer,
  buriedAfter: (part: number) => number,
  job: Job,
): Promise<void> {
  const { pansDb, sides, levelsDb } = placer;
  const free = [...parts.keys()]
    .filter((part) => !parts[part].isLocked && parts[part].mostPanDb > 0)
    .sort((a, b) => levelsDb[b] - levelsDb[a]);
  function costAt(part: number, db: number, leanCost: number): number {
    pansDb[part] = db;
    const { wholeDb, sectionsDb } = sides.leanOf(placer.places());
    const crowding = 1 - Math.sqrt(Math.min(1, Math.abs(db) / APART_DB));
    return (
      buriedAfter(part) +
      leanCost * Math.max(0, Math.abs(wholeDb) - FREE_LEAN_DB) ** 2 +
      Math.min(leanCost, COSTS.sections) * sectionsDb ** 2 +
      (COSTS.centre * crowding) / free.length
    );
  }
  for (const [round, leanCost] of LEAN_COSTS.entries()) {
    for (const part of free) {
      await checkpoint(job, 0.3 + (0.7 * round) / LEAN_COSTS.length);
      const [now, place] = [pansDb[part], PAN_PLACES_DB.indexOf(pansDb[part])];
      const isTried = (db: number, at: number): boolean =>
        Math.abs(db) <= parts[part].mostPanDb &&
        (round < OPEN_ROUNDS || db === -now || Math.abs(at - place) <= 2);
      const tries = PAN_PLACES_DB.filter(isTried);
      const costs = tries.map((db) => costAt(part, db, leanCost));
      // Left and right are equal for the first part that moves, but for rounding.
      pansDb[part] = tries[costs.findIndex((cost) => cost < Math.min(...costs) + 1e-4)];
      buriedAfter(part);
    }
  }
}

/** A fader and a pan for each stem, and the dB by which the mix then leans to the right. */
export function placementsOf(
  arrangement: Arrangement,
  job: Job,
): Promise<{ placements: Placement[]; leanDb: number }> {
  return withScratch(async (scratch) => {
    const { stems, parts } = arrangement;
    const placer = new Placer(arrangement);
    const partOf = stems.map((_, index) =>
      parts.findIndex(({ members }) => members.includes(index)),
    );
    const desk = new Desk(
      placer.places().map((place, index) => ({ ...stems[index], ...place })),
      partOf.map((part) => PRIORITY_WEIGHTS[parts[part].isLead ? 'high' : 'normal']),
      scratch,
    );
    const scale = 1 / Math.max(LEAST_BURIED, desk.buried());
    const buriedAfter = (part: number): number => {
      const places = placer.places();
      for (const at of parts[part].members) desk.set(at, places[at].gainDb, places[at].pan);
      return scale * desk.buried();
    };
    await trim(arrangement, placer, buriedAfter, job);
    await pan(arrangement, placer, buriedAfter, job);
    const { levelsDb, usualDb, meter, sides } = placer;
    const mixDb = meter.together([...parts.keys()], levelsDb);
    const placements = placer.places().map((place, index) => {
      const part = partOf[index];
      return { ...place, levelLu: levelsDb[part] - mixDb, trimDb: levelsDb[part] - usualDb[part] };
    });
    return { placements, leanDb: sides.leanOf(placements).wholeDb };
  });
}
