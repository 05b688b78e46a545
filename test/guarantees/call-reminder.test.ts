import { Database } from '../../src/database/database.js';
import { readWhere } from '../../src/event-log/reading.js';
import { guaranteeApp } from './support.js';

const api = guaranteeApp();

const loan = {
  loanId: '1',
  borrowerId: 'N',
  grantDate: '2021-01-04',
  maturityDate: '2024-01-04',
  principal: '100',
  sme: true,
  optedIn: true,
  turnover: '400',
};

test('a lender with loans is warned from 90 days before the deadline until it calls', async () => {
  for (const lenderId of ['early', 'idle', 'late', 'never']) {
    await api.app.record('be-lenders', { lenderId, marketSharePct: '1', businessCredit: '50000' });
    if (lenderId !== 'idle') await api.app.record('be-second-loans', { ...loan, lenderId });
  }
  await api.app.record(
    'be-second-calls',
    { lenderId: 'early', calledOn: '2025-01-01' },
    { lenderId: 'late', calledOn: '2028-06-30' },
  );

  await api.closeUntil('2024-12-31');
  await api.closeUntil('2028-05-31');
  await api.closeUntil('2029-12-31');
  const events = await readWhere(api.app.get(Database), {}, 'type LIKE $3', ['alert.%']);
  expect(events.map(({ date, stream, type }) => `${date} ${stream} ${type}`)).toEqual([
    '2028-04-01 be_lender-late alert.opened.v1',
    '2028-04-01 be_lender-never alert.opened.v1',
    '2028-06-30 be_lender-late alert.closed.v1',
  ]);
});
