import type { EventTable } from '../event-table.ts';
import { PLAIN_CLICK_DB } from './evidence.ts';
import { DROPOUT } from './find-clicks.ts';

const COMPANY_SECONDS = 3;
/** The score asked of a candidate with no plain click near it, with one, with two … */
const ASKED_DB = [22, 19, 15, 11, 8, 5, 3, 2, 1, 0];
/** Parts of one click, and one click in several channels, lie this close together. */
const ONE_CLICK_SECONDS = 0.003;
/** Faults fall anywhere. If the sound swells behind most plain clicks, they are a drum's beater. */
const SWELL_DB = 2;
const SWELLING_SHARE = 0.65;
const BEATER_MARGIN_DB = -8;

/**
 * Turns each score into its margin over what is asked of it. Clicks come in company: among plain
 * ones a doubtful one is likely a click too, unless a sound begins with it. What may be music is
 * company only for its own kind.
 */
export function weighByCompany(table: EventTable, rate: number): void {
  for (const kind of [0, 1]) weighKind(table, rate, kind);
}

function weighKind(
  { starts, scores, risesDb, musical }: EventTable,
  rate: number,
  kind: number,
): void {
  const isOwn = (index: number): boolean => musical[index] === kind && scores[index] !== DROPOUT;
  const isPlain = (index: number): boolean => isOwn(index) && scores[index] >= PLAIN_CLICK_DB;
  const plain: number[] = [];
  const swellsBefore = [0];
  starts.forEach((start, index) => {
    if (!isPlain(index) || start - plain[plain.length - 1] < ONE_CLICK_SECONDS * rate) return;
    swellsBefore.push(swellsBefore[plain.length] + Number(risesDb[index] > SWELL_DB));
    plain.push(start);
  });
  let [first, last] = [0, 0];
  starts.forEach((start, index) => {
    while (plain[first] < start - COMPANY_SECONDS * rate) first++;
    while (plain[last] < start + COMPANY_SECONDS * rate) last++;
    if (!isOwn(index)) return;
    const count = last - first;
    const isBeat = count >= 3 && swellsBefore[last] - swellsBefore[first] > SWELLING_SHARE * count;
    const others = isBeat ? 0 : Math.max(0, count - Number(isPlain(index)));
    const ofAnAttack = Math.min(PLAIN_CLICK_DB, 2 * (risesDb[index] - SWELL_DB));
    scores[index] -= Math.max(ofAnAttack, ASKED_DB[Math.min(others, ASKED_DB.length - 1)]);
    if (isBeat && risesDb[index] > -SWELL_DB)
      scores[index] = Math.min(scores[index], BEATER_MARGIN_DB);
  });
}
