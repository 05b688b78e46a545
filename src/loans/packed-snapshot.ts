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

export function unpackSnapshot(line: string): LoanSnapshot {
  const [version, lenderId = '', terms, declarations, booked, rare] = line.split('\t');
  const snapshot: LoanSnapshot = {
    version: Number(version),
    terms: terms ? unpackTerms(lenderId, terms) : undefined,
    declarations: declarations ? unpackDeclarations(declarations) : undefined,
    booked: booked ? booked.split(';').map(unpackPeriod) : undefined,
  };
  return rare ? Object.assign(snapshot, JSON.parse(rare) as Partial<LoanSnapshot>) : snapshot;
}

const unlessBlank = (text: string | undefined): string | undefined => (text === '' ? undefined : text);
const numberOf = (text: string | undefined): number | undefined => (text ? Number(text) : undefined);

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
  const cells = text.split(',');
  return {
    lenderId,
    offerDate: cells[0] as PlainDate,
    contractDate: cells[1] as PlainDate,
    firstDueDate: cells[2] as PlainDate,
    termMonths: Number(cells[3]),
    instalment: cells[4] ?? '',
    borrowers: Number(cells[5]),
    frequency: cells[6] === 'quarterly' ? 'quarterly' : 'monthly',
    apl: unlessBlank(cells[7]),
    optedIn: cells[8] ? true : undefined,
    ptzInstalment: unlessBlank(cells[9]),
    ptzFirstDueDate: unlessBlank(cells[10]) as PlainDate | undefined,
    ptzTermMonths: numberOf(cells[11]),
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
    const cells = end > start + HEAD_LENGTH ? text.slice(start + HEAD_LENGTH, end).split(',') : undefined;
    declarations.push({
      date: text.slice(start, start + DATE_LENGTH) as PlainDate,
      type: DECLARATION_TYPES[text.charCodeAt(start + DATE_LENGTH) - ZERO_DIGIT] as Declaration['type'],
      borrower: text.charCodeAt(start + DATE_LENGTH + 1) - ZERO_DIGIT || undefined,
      since: unlessBlank(cells?.[0]) as PlainDate | undefined,
      amount: unlessBlank(cells?.[1]),
      months: numberOf(cells?.[2]),
    });
    start = end + 1;
  }
  return declarations;
}

function packPeriod(period: BookedPeriod): string {
  const { firstMonth, months, deferred, paymentMonth, waitMonths, repaymentMonths, resumes, subsidy } = period;
  return [firstMonth, months, deferred, paymentMonth, waitMonths, repaymentMonths, Number(resumes), subsidy].join();
}

function unpackPeriod(text: string): BookedPeriod {
  const cells = text.split(',');
  return {
    firstMonth: cells[0] as Month,
    months: Number(cells[1]),
    deferred: cells[2] ?? '',
    paymentMonth: cells[3] as Month,
    waitMonths: Number(cells[4]),
    repaymentMonths: Number(cells[5]),
    resumes: cells[6] === '1',
    subsidy: cells[7] ?? '',
  };
}
