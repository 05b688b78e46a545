import { z } from 'zod';
import { FactKind, RECORDED, UNCHANGED } from '../../src/book/fact-kind.js';
import { dateField, idField, positiveAmountField } from '../../src/kernel/fields.js';
import { notFound, Refusal } from '../../src/kernel/refusal.js';

/** Keeps one event for each row, in the stream of its crate. */
class TestKind extends FactKind {
  /** The rows of each call to `record`. */
  batches = [];

  groupKey = (row) => row.crateId;
  sortKey = (row) => row.day ?? '';
  cancel = () => Promise.reject(new Error('Not part of these tests'));

  async record(rows, tx) {
    this.batches.push(rows);
    const streams = new Map(rows.map((row) => [`crate-${row.crateId}`, []]));
    const events = await tx.query('SELECT stream, data FROM events WHERE stream = ANY($1)', [[...streams.keys()]]);
    for (const { stream, data } of events) streams.get(stream).push(data);
    return rows.map((row) => {
      const stream = `crate-${row.crateId}`;
      const known = streams.get(stream);
      if (row.day && known.length === 0) return notFound('crate', row.crateId, 'crateId');
      const same = known.find(({ day }) => day === row.day);
      if (same?.worth === row.worth) return UNCHANGED;
      if (same) return new Refusal('conflict', `It is already recorded at ${same.worth}.`, { field: 'worth' });
      tx.append([
        { stream, version: known.push(row), type: 'crate.noted.v1', date: row.day ?? '2000-01-01', data: row },
      ]);
      return RECORDED;
    });
  }
}

export class Crates extends TestKind {
  name = 'crates';
  summary = 'Crates';
  order = 901;
  identity = ['crateId'];
  submittedBy = 'lender';
  aliases = { crateId: ['caisse'] };
  schema = z.strictObject({ crateId: idField, keeper: idField, worth: positiveAmountField });
  partiesOf = (rows) => Promise.resolve(rows.map((row) => row.keeper));
}

export class Appraisals extends TestKind {
  name = 'appraisals';
  summary = 'Appraisals of crates';
  order = 902;
  identity = ['crateId', 'day'];
  schema = z.strictObject({ crateId: idField, day: dateField, worth: positiveAmountField });
}

export const CRATES = 'crate_id,keeper,worth\nC1,BANK-A,10.00\nC2,BANK-A,20.00\n';
export const APPRAISALS = 'crate_id,day,worth\nC2,2001-02-01,21\nC1,2001-03-01,12\nC1,2001-01-01,11\n';
