import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Money } from '../../src/kernel/money.js';

/** The specimen French IBAN of the IBAN registry: bank 20041, branch 01005, account 0500013M026. */
export const FUND_IBAN = 'FR1420041010050500013M02606';

const folder = mkdtempSync(join(tmpdir(), 'soutien-bank-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

export function fileOf(content) {
  const path = join(folder, `download-${++files}`);
  writeFileSync(path, content);
  return path;
}

/** An invented statement of the days of its entries. */
export function statement(opening, ...entries) {
  const closing = Money.sum([opening, ...entries.map(({ amount }) => amount)].map((amount) => Money.of(amount)));
  const [openingDate, closingDate] = [entries[0].date, entries.at(-1).date];
  return { account: FUND_IBAN, openingDate, opening, closingDate, closing: String(closing), entries };
}

const sum = (amount) =>
  `<Amt Ccy="EUR">${amount.replace('-', '')}</Amt><CdtDbtInd>${amount.startsWith('-') ? 'DBIT' : 'CRDT'}</CdtDbtInd>`;

const balance = (code, amount, date) =>
  `<Bal><Tp><CdOrPrtry><Cd>${code}</Cd></CdOrPrtry></Tp>${sum(amount)}<Dt><Dt>${date}</Dt></Dt></Bal>`;

const detail = ({ amount, text, counterpartyIban, reference }) =>
  `<TxDtls><Refs><EndToEndId>${reference ?? 'NOTPROVIDED'}</EndToEndId></Refs>${sum(amount)}` +
  (counterpartyIban ? `<RltdPties><DbtrAcct><Id><IBAN>${counterpartyIban}</IBAN></Id></DbtrAcct></RltdPties>` : '') +
  `<RmtInf><Ustrd>${text ?? ''}</Ustrd></RmtInf></TxDtls>`;

const entry = (it) =>
  `<Ntry>${sum(it.amount)}<Sts><Cd>BOOK</Cd></Sts><BookgDt><Dt>${it.date}</Dt></BookgDt>` +
  `<NtryDtls>${(it.parts ?? [it]).map(detail).join('')}</NtryDtls></Ntry>`;

export const camt = ({ account, opening, openingDate, closing, closingDate, entries }) =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"><BkToCstmrStmt><Stmt>',
    `<Acct><Id><IBAN>${account}</IBAN></Id></Acct>`,
    balance('OPBD', opening, openingDate),
    balance('CLBD', closing, closingDate),
    ...entries.map(entry),
    '</Stmt></BkToCstmrStmt></Document>\n',
  ].join('\n');

function record(code, date, middle, amount) {
  const day = date.slice(8) + date.slice(5, 7) + date.slice(2, 4);
  const cents = amount?.replace(/\D/g, '').padStart(14, '0');
  const signed = amount ? cents.slice(0, 13) + (amount.startsWith('-') ? '}JKLMNOPQR' : '{ABCDEFGHI')[cents[13]] : '';
  return `${code}20041    01005EUR2 0500013M026  ${day}${middle.padEnd(50)}${signed}`.padEnd(120);
}

export const cfonb = ({ opening, openingDate, closing, closingDate, entries }) =>
  [
    record('01', openingDate, '', opening),
    ...entries.flatMap(({ date, amount, text }) => [
      record('04', date, '        VIR SEPA', amount),
      ...(text ? [record('05', date, `     LCC${text}`)] : []),
    ]),
    record('07', closingDate, '', closing),
    '',
  ].join('\r\n');
