import { canonicalJson } from '../event-log/canonical-json.js';
import type { Month, PlainDate } from '../kernel/dates.js';
import type { LoanSnapshot } from './loan.aggregate.js';
import type { BookedPeriod } from './loan.events.js';
import { DECLARATION_TYPES, type Declaration, type LoanTerms } from './rules/loan-facts.js';

// A year end reads every loan, and as JSON that reading took most of its time. So what nearly every loan has is packed
// by position, and only the rare parts are JSON. Tabs part the sections, which is safe as no id holds one.

/** One line of text. Equal snapshots give equal lines. */
export function packSnapshot(snapshot: LoanSnapshot): string {
  const { version, terms, declarations, booked, ...rare } = snapshot;
  const hasRare = Object.values<unknown>(rare).some((part) => part !== undefined);
  return [
    version,
    terms?.lenderId,
    terms && packTerms(terms),
    declarations?.map(packDeclaration).join(';'),
    booked?.map(packPeriod).join(';'),
    hasRare ? canonicalJson(rare) : '',
  ].join('\t');
}

/** Reads a text cell by cell, without the arrays of `split`. A blank cell is absent, as is one beyond the end. */
class Cells {
  private at = 0;

  constructor(
    private readonly line: string,
    private readonly separator: string,
  ) {}

  text(): string | undefined {
    const { at, line } = this;
    const found = line.indexOf(this.separator, at);
    const end = found < 0 ? line.length : found;
    this.at = end + 1;
    return end > at ? line.slice(at, end) : undefined;
  }

  number(): number | undefined {
    const text = this.text();
    return text === undefined ? undefined : Number(text);
  }
}

export function unpackSnapshot(line: string): LoanSnapshot {
  const sections = new Cells(line, '\t');
  const version = Number(sections.text());
  const lenderId = sections.text() ?? '';
  const terms = sections.text();
  const declarations = sections.text();
  const booked = sections.text();
  const rare = sections.text();
  const snapshot: LoanSnapshot = {
    version,
    terms: terms ? unpackTerms(lenderId, terms) : undefined,
    declarations: declarations ? unpackDeclarations(declarations) : undefined,
    booked: booked ? unpackPeriods(booked) : undefined,
  };
  return rare ? Object.assign(snapshot, JSON.parse(rare) as Partial<LoanSnapshot>) : snapshot;
}

function packTerms(terms: LoanTerms): string {
  const { offerDate, contractDate, firstDueDate, termMonths, instalment, borrowers, frequency, apl, optedIn } = terms;
  const ptz = [terms.ptzInstalment, terms.ptzFirstDueDate, terms.ptzTermMonths];
  return [
    offerDate,
    contractDate,
    firstDueDate,
    termMonths,
    instalment,
    borrowers,
    frequency,
    apl,
    optedIn,
    ...ptz,
  ].join();
}

function unpackTerms(lenderId: string, text: string): LoanTerms {
  const cells = new Cells(text, ',');
  return {
    lenderId,
    offerDate: cells.text() as PlainDate,
    contractDate: cells.text() as PlainDate,
    firstDueDate: cells.text() as PlainDate,
    termMonths: Number(cells.text()),
    instalment: cells.text() ?? '',
    borrowers: Number(cells.text()),
    frequency: cells.text() === 'quarterly' ? 'quarterly' : 'monthly',
    apl: cells.text(),
    optedIn: cells.text() ? true : undefined,
    ptzInstalment: cells.text(),
    ptzFirstDueDate: cells.text() as PlainDate | undefined,
    ptzTermMonths: cells.number(),
  };
}

const DATE_LENGTH = 10;
/** The date, then one digit for the type and one for the borrower. */
const HEAD_LENGTH = DATE_LENGTH + 2;
const ZERO_DIGIT = 48;

function packDeclaration({ date, type, borrower = 0, since, amount, months }: Declaration): string {
  const head = `${date}${DECLARATION_TYPES.indexOf(type)}${borrower}`;
  return (since ?? amount ?? months) === undefined ? head : head + [since, amount, months].join();
}

function unpackDeclarations(text: string): Declaration[] {
  const declarations: Declaration[] = [];
  for (let start = 0; start < text.length;) {
    const separator = text.indexOf(';', start + HEAD_LENGTH);
    const end = separator < 0 ? text.length : separator;
    const cells = end > start + HEAD_LENGTH ? new Cells(text.slice(start + HEAD_LENGTH, end), ',') : undefined;
    declarations.push({
      date: text.slice(start, start + DATE_LENGTH) as PlainDate,
      type: DECLARATION_TYPES[text.charCodeAt(start + DATE_LENGTH) - ZERO_DIGIT] as Declaration['type'],
      borrower: text.charCodeAt(start + DATE_LENGTH + 1) - ZERO_DIGIT || undefined,
      since: cells?.text() as PlainDate | undefined,
      amount: cells?.text(),
      months: cells?.number(),
    });
    start = end + 1;
  }
  return declarations;
}

function packPeriod(period: BookedPeriod): string {
  const { firstMonth, months, deferred, paymentMonth, waitMonths, repaymentMonths, resumes, subsidy } = period;
  return [firstMonth, months, deferred, paymentMonth, waitMonths, repaymentMonths, Number(resumes), subsidy].join();
}

function unpackPeriods(text: string): BookedPeriod[] {
  const periods: BookedPeriod[] = [];
  const packed = new Cells(text, ';');
  for (let period = packed.text(); period; period = packed.text()) {
    const cells = new Cells(period, ',');
    periods.push({
      firstMonth: cells.text() as Month,
      months: Number(cells.text()),
      deferred: cells.text() ?? '',
      paymentMonth: cells.text() as Month,
      waitMonths: Number(cells.text()),
      repaymentMonths: Number(cells.text()),
      resumes: cells.text() === '1',
      subsidy: cells.text() ?? '',
    });
  }
  return periods;
}
