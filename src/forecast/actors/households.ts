import { groupBy, range } from '../../kernel/collections.js';
import { addDays, daysBetween, END_OF_TIME, yearEnd, yearOf, yearStart, type PlainDate } from '../../kernel/dates.js';
import type { Dice } from '../../kernel/dice.js';
import type { Declaration } from '../../loans/rules/loan-facts.js';
import type { Relief } from '../../loans/rules/relief.js';
import type { Pace } from '../pace.js';
import type { PlayedBook } from '../played-book.js';
import type { PlayedLoan } from '../played-loan.js';
import { assumed, type Outlook } from '../rules/assumptions.js';
import { befallen } from '../rules/chance.js';
import { newEpisode, restOfEpisode } from '../rules/drawn-episodes.js';
import { entryContext } from '../scenario-facts.js';

/** Annex 2 counts a second borrower, and no third. */
const BORROWERS_AT_RISK = 2;

interface Risks {
  readonly unemployment: number;
  readonly prepayment: number;
  readonly episodeMonths: number;
}

/** Draws what borrowers declare after the starting day. What it leads to is left to the close. */
export class Households {
  constructor(
    private readonly book: PlayedBook,
    private readonly outlook: Outlook,
    private readonly from: PlainDate,
    private readonly dice: Dice,
    private readonly pace: Pace,
  ) {}

  async continueEpisodes(): Promise<void> {
    for (const [generation, loans] of this.book.loansByGeneration) {
      const { episodeMonths } = this.risks(generation, yearOf(addDays(this.from, 1)));
      for (const loan of loans.filter(({ state }) => state.declarations)) {
        const relief = this.reliefOf(loan);
        for (const episode of new Map(relief.episodes.map((each) => [each.borrower, each])).values()) {
          this.declare(loan, restOfEpisode(relief, episode, this.from, episodeMonths, this.dice));
        }
        await this.pace.breathe();
      }
    }
  }

  /** `shock` multiplies the risk of unemployment of every loan. */
  async drawYear(year: number, shock: number): Promise<void> {
    const eve = yearEnd(year - 1);
    for (const [generation, loans] of this.book.loansByGeneration) {
      if (generation > year || this.book.fund.generations.isClosed(generation)) continue;
      const { unemployment, prepayment, episodeMonths } = this.risks(generation, year);
      const running = loans.filter((loan) => loan.runsAfter(eve));
      for (const [weight, alike] of groupBy(running, (loan) => loan.weight)) {
        for (const loan of befallen(alike, weight, prepayment, this.dice)) this.prepay(loan, this.dayIn(year));
        const borrowers = alike.flatMap((loan) =>
          range(Math.min(BORROWERS_AT_RISK, loan.state.terms?.borrowers ?? 0)).map((rank) => ({ loan, rank })),
        );
        for (const { loan, rank } of befallen(borrowers, weight, unemployment * shock, this.dice)) {
          this.loseJob(loan, rank + 1, this.dayIn(year), episodeMonths);
          await this.pace.breathe();
        }
      }
    }
  }

  private prepay(loan: PlayedLoan, date: PlainDate): void {
    if (this.isAhead(loan, date) && !this.reliefOf(loan).dues.prepaidOn)
      this.declare(loan, [{ type: 'prepaid', date }]);
  }

  /** Nothing befalls a borrower before the last day already declared for it. */
  private loseJob(loan: PlayedLoan, borrower: number, date: PlainDate, episodeMonths: number): void {
    const isSpokenFor = loan.state.declarations?.some((other) => other.borrower === borrower && other.date >= date);
    if (isSpokenFor || !this.isAhead(loan, date)) return;
    this.declare(loan, newEpisode(this.reliefOf(loan), { borrower, date }, episodeMonths, this.dice));
  }

  /** A day is drawn in the whole year and dropped if it is outside, which gives a part of a year its part of the risk. */
  private isAhead(loan: PlayedLoan, date: PlainDate): boolean {
    return date > this.from && date > (loan.state.terms?.contractDate ?? date) && loan.runsAfter(date);
  }

  private risks(generation: number, year: number): Risks {
    const { fund } = this.book;
    const { values } = fund.generations.get(generation).hypothesesOn(yearEnd(year));
    const chance = (name: 'unemploymentPct' | 'prepaymentPct'): number =>
      Number(assumed(this.outlook, name, year) ?? values[name] ?? 0) / 100;
    return {
      unemployment: chance('unemploymentPct'),
      prepayment: chance('prepaymentPct'),
      episodeMonths:
        assumed(this.outlook, 'episodeMonths', year) ??
        values.monthsPerPeriod ??
        fund.parameters.on(yearEnd(year)).rightsMonths,
    };
  }

  private dayIn(year: number): PlainDate {
    return addDays(yearStart(year), this.dice.between(0, daysBetween(yearStart(year), yearEnd(year))));
  }

  private reliefOf(loan: PlayedLoan): Relief {
    return loan.reliefOn(END_OF_TIME, this.book.fund.parameters.on);
  }

  private declare(loan: PlayedLoan, declarations: readonly Declaration[]): void {
    const context = entryContext(this.book);
    for (const declaration of declarations) loan.declare(declaration, context);
    this.book.enter(loan);
  }
}
