import { Injectable } from '@nestjs/common';
import { FileFormat, type FormatEntry } from '../../intake/file-format.js';
import { badFile } from '../../intake/limits.js';
import { isPlainDate, type PlainDate } from '../../kernel/dates.js';
import type { Amount } from '../../kernel/money.js';
import type { Refusal } from '../../kernel/refusal.js';
import { accountId } from '../rules/french-account.js';
import { totalOf, type Entry, type Statement } from '../rules/statement.js';
import { euros, freeText, headText, readStatementFile, requireEuros, rowOf } from './reading.js';
import { parseXml, type XmlElement } from './xml.js';

/** ISO 20022 end-of-day statements, versions 2 to 8. */
@Injectable()
export class Camt053Format extends FileFormat {
  readonly name: string = 'camt.053';
  readonly kind: string = 'bank-statements';

  recognises(_name: string, head: Buffer): boolean {
    return /^\s*<[^]*(xsd:camt\.05\d|BkToCstmrStmt|<!DOCTYPE\s+Document)/.test(headText(head));
  }

  async *read(path: string): AsyncIterable<FormatEntry> {
    const root = await parseXml(await readStatementFile(path));
    const statements = root.all('BkToCstmrStmt/Stmt');
    if (statements.length === 0) {
      throw badFile('not_a_statement', 'The file holds no camt.053 statement (BkToCstmrStmt/Stmt).', root.line);
    }
    for (const statement of statements) {
      const entries = statement.all('Ntry');
      const booked = entries.filter((entry) => (entry.text('Sts/Cd', 'Sts') ?? lacks(entry, 'Sts')) === 'BOOK');
      yield rowOf(statementOf(statement, booked), statement.line);
      const left = entries.length - booked.length;
      if (left > 0) yield { warning: `Entries that the bank has not booked yet are left out: ${left}.` };
    }
  }
}

function statementOf(element: XmlElement, entries: readonly XmlElement[]): Statement {
  requireEuros(element.text('Acct/Ccy') ?? 'EUR', 'The account', element.line);
  const balances = (code: string): XmlElement[] =>
    element.all('Bal').filter((balance) => balance.text('Tp/CdOrPrtry/Cd') === code);
  // The pages of a long statement begin and end with interim balances.
  const interim = balances('ITBD');
  const opening = balances('OPBD')[0] ?? balances('PRCD')[0] ?? interim.shift() ?? lacks(element, 'opening balance');
  const closing = balances('CLBD')[0] ?? interim.pop() ?? lacks(element, 'closing balance');
  return {
    account: accountId(element.text('Acct/Id/IBAN', 'Acct/Id/Othr/Id') ?? lacks(element, 'account')),
    openingDate: dateAt(opening, 'Dt') ?? lacks(opening, 'Dt'),
    opening: amountOf(opening, 'The opening balance'),
    closingDate: dateAt(closing, 'Dt') ?? lacks(closing, 'Dt'),
    closing: amountOf(closing, 'The closing balance'),
    entries: entries.flatMap(entriesOf),
  };
}

/** A batch is read as its transfers if their amounts make its total, and else as one entry that names no party. */
function entriesOf(element: XmlElement): Entry[] {
  const amount = amountOf(element, 'An entry');
  const details = element.all('NtryDtls/TxDtls');
  const parts = details.flatMap((detail) => {
    const [sum] = [...detail.all('Amt'), ...detail.all('AmtDtls/TxAmt/Amt')];
    if (details.length === 1 || sum?.attributes.Ccy !== 'EUR') return [];
    const side = detail.text('CdtDbtInd') ? detail : element;
    return [entryOf(element, detail, signed(sum, side))];
  });
  const isSplit = parts.length > 1 && parts.length === details.length && totalOf(parts).toString() === amount;
  return isSplit ? parts : [entryOf(element, details.length === 1 ? details[0] : undefined, amount)];
}

function entryOf(element: XmlElement, detail: XmlElement | undefined, amount: Amount): Entry {
  const party = `RltdPties/${amount.startsWith('-') ? 'Cdtr' : 'Dbtr'}`;
  const remittance = detail?.texts('RmtInf/Ustrd', 'RmtInf/Strd/CdtrRefInf/Ref', 'AddtlTxInf') ?? [];
  const references = detail?.texts('Refs/EndToEndId', 'Refs/PmtInfId') ?? [];
  const iban = detail?.text(`${party}Acct/Id/IBAN`);
  const isReversal = ['true', '1'].includes(element.text('RvslInd') ?? '') || !!detail?.all('RtrInf').length;
  return {
    date: dateAt(element, 'BookgDt') ?? lacks(element, 'BookgDt'),
    amount,
    valueDate: dateAt(element, 'ValDt'),
    text: freeText([...remittance, element.text('AddtlNtryInf')], 1000),
    counterparty: freeText([detail?.text(`${party}/Nm`, `${party}/Pty/Nm`)], 140),
    counterpartyIban: iban && freeText([accountId(iban)], 50),
    reference: freeText(
      [...references, ...element.texts('NtryDtls/Btch/PmtInfId')].filter((text) => text !== 'NOTPROVIDED'),
      140,
    ),
    bankReference: freeText([detail?.text('Refs/AcctSvcrRef') ?? element.text('AcctSvcrRef')], 140),
    reversal: isReversal || undefined,
  };
}

function amountOf(element: XmlElement, what: string): Amount {
  const sum = element.all('Amt')[0] ?? lacks(element, 'Amt');
  requireEuros(sum.attributes.Ccy, what, sum.line);
  return signed(sum, element);
}

/** The indicator gives the direction of the money, for a reversal too. */
function signed(sum: XmlElement, side: XmlElement): Amount {
  const digits = /^\+?(?=\.?\d)(\d{0,15})(?:\.(\d{0,18}))?$/.exec(sum.content.trim());
  if (!digits) throw invalid(sum, sum.content, 'an amount such as 1234.50');
  const indicator = side.text('CdtDbtInd') ?? lacks(side, 'CdtDbtInd');
  if (indicator !== 'CRDT' && indicator !== 'DBIT') throw invalid(side, indicator, 'CRDT or DBIT');
  return euros(digits[1] ?? '', digits[2] ?? '', indicator === 'DBIT', sum.line);
}

/** The day as the bank wrote it, whatever the zone. */
function dateAt(element: XmlElement, path: string): PlainDate | undefined {
  const text = element.text(`${path}/Dt`, `${path}/DtTm`);
  const day = text?.slice(0, 10);
  if (day === undefined || (isPlainDate(day) && /^.{10}($|[TZ+-])/.test(text ?? ''))) return day;
  throw invalid(element, text, 'a date');
}

function invalid({ name, line }: XmlElement, text: string | undefined, expected: string): Refusal {
  return badFile('invalid_value', `${name} holds "${freeText([text], 40) ?? ''}", which is not ${expected}.`, line);
}

function lacks({ name, line }: XmlElement, what: string): never {
  throw badFile('missing_value', `The element ${name} has no ${what}.`, line);
}
