import { addDays, monthNumber, type PlainDate } from '../../kernel/dates.js';
import type { Dice } from '../../kernel/dice.js';
import type { Episode } from '../../loans/rules/episodes.js';
import type { Declaration } from '../../loans/rules/loan-facts.js';
import type { Relief } from '../../loans/rules/relief.js';
import { roundedAtRandom } from './chance.js';

/** A borrower who has let more due dates than this go by without a certificate is taken to be back at work. */
const MISSED_DUE_DATES = 2;

/** A claim, a certificate for each further instalment, and a return to work. */
export function newEpisode(
  relief: Relief,
  { borrower, date }: { readonly borrower: number; readonly date: PlainDate },
  meanMonths: number,
  dice: Dice,
): Declaration[] {
  const instalments = roundedAtRandom(lengthOf(relief, meanMonths, 1, dice) / relief.dues.step, dice);
  return [{ type: 'claim', borrower, date }, ...sequel(relief, borrower, date, instalments - 1)];
}

/** How an episode that is open on the evening of `day` goes on: nothing if it has lapsed, or has no rights left. */
export function restOfEpisode(
  relief: Relief,
  episode: Episode,
  day: PlainDate,
  meanMonths: number,
  dice: Dice,
): Declaration[] {
  const { borrower, claimedOn, certificates } = episode;
  const lastProof = certificates.at(-1) ?? claimedOn;
  const next = relief.nextCertificate(episode, addDays(day, 1));
  if (!next || relief.actsOn(day) - relief.actsOn(lastProof) > MISSED_DUE_DATES) return [];
  const lasted = monthNumber(next.deadline) - monthNumber(claimedOn);
  const monthsLeft = lengthOf(relief, meanMonths, lasted, dice) - lasted;
  const instalments = roundedAtRandom(monthsLeft / relief.dues.step, dice);
  const date = next.deadline;
  if (instalments === 0) return [{ type: 'return_to_work', borrower, date }];
  return [{ type: 'certificate', borrower, date }, ...sequel(relief, borrower, date, instalments - 1)];
}

/** Even about the mean, and as widely as can be without crossing the rights, which would lower the mean of relief. */
function lengthOf({ rules }: Relief, mean: number, atLeast: number, dice: Dice): number {
  const spread = Math.min(mean - 1, Math.abs(rules.rightsMonths - mean));
  return dice.between(Math.max(atLeast, mean - spread), Math.max(atLeast, mean + spread));
}

/** Dated on successive due dates, so that each acts on the instalment after the one before. */
function sequel(relief: Relief, borrower: number, lastProof: PlainDate, certificates: number): Declaration[] {
  const { dues } = relief;
  let first = dues.firstAfter(lastProof);
  while (relief.actsOn(dues.date(first)) <= relief.actsOn(lastProof)) first += 1;
  const count = Math.max(0, certificates);
  return Array.from({ length: count + 1 }, (_, rank) => ({
    type: rank < count ? 'certificate' : 'return_to_work',
    borrower,
    date: dues.date(first + rank),
  }));
}
