import { closedUntil } from '../calendar/calendar-state.js';
import type { Sql } from '../database/sql.js';
import { bounds, type Viewpoint } from '../event-log/reading.js';
import { generationView } from '../generations/generation-view.js';
import { readMovements } from '../generations/movements.js';
import { compareText } from '../kernel/collections.js';
import { earliest } from '../kernel/dates.js';
import { Money } from '../kernel/money.js';
import { Refusal } from '../kernel/refusal.js';
import { TreasuryBook } from '../treasury/treasury-book.js';
import type { CommitteeFigures, Uptake } from './rules/committee-figures.js';
import type { HalfYear } from './rules/half-year.js';

const UPTAKE = `
  WITH signed AS (
    SELECT extract(year FROM business_date)::int AS generation,
      sum(CASE type WHEN 'loan.registered.v1' THEN 1 ELSE -1 END) AS loans
    FROM events WHERE type IN ('loan.registered.v1', 'loan.registration_cancelled.v1')
      AND business_date <= $1 AND position <= $2
    GROUP BY 1
  ), claimed AS (
    SELECT generation,
      sum(CASE type WHEN 'loan.declared.v1' THEN 1 WHEN 'loan.declaration_cancelled.v1' THEN -1 END) AS claims,
      sum(CASE type WHEN 'loan.claim_refused.v1' THEN 1 WHEN 'loan.refusal_lifted.v1' THEN -1 END) AS refused
    FROM events JOIN loans ON loan_id = substr(stream, length('loan-') + 1)
    WHERE business_date BETWEEN $3 AND $1 AND position <= $2
      AND (type IN ('loan.declared.v1', 'loan.declaration_cancelled.v1') AND data->>'type' = 'claim'
        OR type IN ('loan.claim_refused.v1', 'loan.refusal_lifted.v1') AND (data->>'claimedOn')::date >= $3)
    GROUP BY 1
  ), relieved AS (
    SELECT generation, count(*) AS periods, sum(months) AS months, sum(deferred) AS deferred
    FROM (SELECT DISTINCT ON (loan_id, first_month) * FROM subsidy_entries
          WHERE booked_on BETWEEN $3 AND $1 AND position <= $2 ORDER BY loan_id, first_month, position DESC) AS latest
    WHERE payment_month >= to_char($3::date, 'YYYY-MM')
    GROUP BY 1
  )
  SELECT generation, loans, coalesce(claims, 0) AS claims, coalesce(refused, 0) AS refused,
    coalesce(periods, 0) AS periods, coalesce(months, 0) AS months, coalesce(deferred, 0.00) AS deferred
  FROM signed LEFT JOIN claimed USING (generation) LEFT JOIN relieved USING (generation) ORDER BY generation`;

const SHORTFALLS = `
  SELECT split_part(stream, '-', 2) AS generation, opened_on AS "from", known.until
  FROM alerts, LATERAL (SELECT CASE WHEN closed_on <= $1 AND closed_at <= $2 THEN closed_on END AS until) AS known
  WHERE kind = 'minimum_level' AND opened_on <= $1 AND position <= $2 AND coalesce(known.until >= $3, true)
  ORDER BY stream, position`;

export async function readCommitteeFigures(sql: Sql, half: HalfYear, asked: Viewpoint): Promise<CommitteeFigures> {
  const day = await closedUntil(sql, { ...asked, asOf: earliest([asked.asOf, half.until]) });
  const viewpoint = { ...asked, asOf: day };
  const treasury = await new TreasuryBook().catchUp(sql, 0, viewpoint);
  const { fund } = treasury;
  const sized = fund.generations.all().filter(({ isSized }) => isSized);
  if (!day || day < half.from || sized.length === 0) {
    throw new Refusal('half_year_not_begun', `The fund has no closed day in ${half.id}.`, { kind: 'not-found' });
  }
  const movements = await readMovements(sql, viewpoint, 'month');
  const { collectors } = fund;
  const { mergers } = collectors;
  const context = { day, rules: fund.parameters.on(day), debts: collectors.debts() };
  const nameOf = (id: string): string => collectors.get(mergers.holderOf(id, day)).details(day).name;
  const values = [...bounds(viewpoint), half.from];
  return {
    half,
    day,
    movements,
    generations: sized.map((generation) => generationView(generation, { closed: day, movements }, context)),
    uptake: await sql.query<Uptake>(UPTAKE, values),
    shortfalls: await sql.query(SHORTFALLS, values),
    arrears: context.debts
      .filter(({ isOpen, call }) => isOpen && call.due <= day)
      .sort((a, b) => compareText(a.call.due, b.call.due))
      .map((debt) => ({ debt, name: nameOf(debt.call.collectorId) })),
    covers: treasury
      .covers(day)
      .map(([id, { value }]) => ({ ...value, name: nameOf(id) }))
      .filter(({ stillToPay }) => Money.of(stillToPay).isPositive()),
    liquidity: treasury.liquidity.tests.findLast(({ date }) => date >= half.from),
    holdings: treasury.placements.holdings(day).filter(({ nominal }) => nominal.isPositive()),
  };
}
