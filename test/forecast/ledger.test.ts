import { Collectors } from '../../src/collectors/collectors.js';
import { Pace } from '../../src/forecast/pace.js';
import { play } from '../../src/forecast/play.js';
import { PlayedCollectors } from '../../src/forecast/played-collectors.js';
import { prepare } from '../../src/forecast/prepare.js';
import { scenarioSchema } from '../../src/forecast/scenario.schemas.js';
import { inventedBook } from './support.js';

const { payments, ...unpaid } = inventedBook(30);
const merger = { collectorId: 'SUD', date: '2004-06-15', type: 'merger', successorId: 'NORD', reason: 'Invented' };

afterEach(() => jest.restoreAllMocks());

it.each([
  ['a credit', { ...unpaid, payments }],
  ['a partial payment', { ...unpaid, payments: [{ ...payments[0], amount: '10' }] }],
  ['a merger', { ...unpaid, payments, collectorAdjustments: [merger] }],
])('a ledger brought forward books what the whole ledger does, with %s', async (_, facts) => {
  const latePayers = [{ days: 100, chancePct: '40' }];
  const scenario = { name: 'late', ...scenarioSchema.parse({ unemploymentPct: '25', latePayers, facts }) };
  const start = await prepare(
    { from: '1999-06-30', until: '2020-12-31', events: [], loans: [] },
    scenario,
    'scenario',
    new Pace(),
  );
  const run = () => play(start, scenario, 5, new Pace());
  const broughtForward = await run();
  jest.spyOn(PlayedCollectors.prototype, 'newLedger').mockImplementation(Collectors.prototype.newLedger);
  expect(broughtForward).toEqual(await run());
  expect(broughtForward.generations.get(2000).closedOn).toBeDefined();
  expect(broughtForward.movements.some(({ kind, amount }) => kind === 'surcharges' && amount !== '0.00')).toBe(true);
});
