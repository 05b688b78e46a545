import type { Schemas } from '../api/client';
import { DataView } from '../parts/data-view';
import { isData } from '../parts/facts';
import {
  AccountBalance,
  CallShares,
  CostToCome,
  LatestDecision,
  Level,
  LoanReductions,
  LoanSubsidies,
  type Balance,
} from './breakdowns';
import { Explained, type Keys, type Subject } from './explained';
import type { Question } from './figure';
import { Workings } from './working';

/** An event of the log, or one that a rehearsal or a request would book. */
export interface AnyEvent {
  readonly position?: number;
  readonly date: string;
  readonly stream: string;
  readonly type: string;
  readonly data: unknown;
}

function ask(subject: Subject, keys: Keys): Question {
  return <Explained subject={subject} keys={keys} />;
}

function aboutEvent({ position, data }: AnyEvent): Question {
  if (position !== undefined) return ask('event', { position });
  const { explanation, ...rest } = isData(data) ? data : { data, explanation: undefined };
  return (
    <>
      {isData(explanation) && <Workings of={[explanation as Schemas['Explanation']]} />}
      <DataView data={rest} />
    </>
  );
}

/** How each kind of figure is explained. */
export const about = {
  event: aboutEvent,
  working: (working: readonly Schemas['Explanation'][], note?: string) => <Workings of={working} note={note} />,
  level: (generation: number) => <Level generation={generation} />,
  minimum: (generation: number) => ask('minimum', { generation }),
  costToCome: (generation: number) => <CostToCome generation={generation} />,
  contribution: (generation: number) => (
    <LatestDecision stream={`generation-${generation}`} type="generation.contribution_set.v1" />
  ),
  sizing: (generation: number, { date, kind }: Pick<Keys, 'date' | 'kind'>) =>
    ask('sizing', { generation, date, kind }),
  statement: (generation: number, year: number, column: string) => ask('statement', { generation, year, column }),
  call: ({ callId, collectorId }: Pick<Keys, 'callId' | 'collectorId'>) => ask('call', { callId, collectorId }),
  callShares: ({ callId }: { callId: string }) => <CallShares callId={callId} />,
  surcharge: ({ callId, collectorId }: Pick<Keys, 'callId' | 'collectorId'>) =>
    ask('surcharge', { callId, collectorId }),
  refund: (generation: number, { date, collectorId }: Pick<Keys, 'date' | 'collectorId'>) =>
    ask('refund', { generation, date, collectorId }),
  balance: (collectorId: string, balance: Balance) => <AccountBalance collectorId={collectorId} balance={balance} />,
  subsidy: (loanId: string, firstMonth: string) => ask('subsidy', { loanId, firstMonth }),
  subsidies: (loanId: string) => <LoanSubsidies loanId={loanId} />,
  reduction: (loanId: string, due: string) => ask('reduction', { loanId, due }),
  reductions: (loanId: string) => <LoanReductions loanId={loanId} />,
  refusal: (loanId: string, date: string, borrower: number) => ask('refusal', { loanId, date, borrower }),
  undue: (loanId: string) => ask('undue', { loanId }),
} satisfies Record<string, (...keys: never[]) => Question>;

/** Explanations name their keys as reports name their columns. */
export function aboutReportCell(report: string, row: Keys, column: string): Question | undefined {
  const { generation, year, date, kind, callId, collectorId, loanId, firstMonth, reference } = row;
  switch (report) {
    case 'statement':
      return ask('statement', { generation, year, column });
    case 'sizings':
      return ask('sizing', { generation, date, kind });
    case 'calls':
      return ask(column.startsWith('surcharge') ? 'surcharge' : 'call', { callId, collectorId });
    case 'subsidies':
      return ask('subsidy', { loanId, firstMonth });
    case 'refunds':
      return ask('refund', { generation, date, collectorId });
    case 'income':
      return ask('income', { reference });
    case 'liquidity':
      return <LatestDecision type="liquidity.tested.v1" to={date} />;
    default:
      return undefined;
  }
}
