import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { usePages, useView } from '../../api/queries';
import { about } from '../../explain/questions';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useWords } from '../../i18n/words';
import type { Columns } from '../../parts/columns';
import { Facts } from '../../parts/facts';
import { Warnings } from '../../parts/notice';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { PagedTable, Table } from '../../parts/table';
import { keyColumns, LoanPage, Reasons, SCHEME_MESSAGES, useLoanKey, WRITERS, type LoanKey } from './shared';

const MESSAGES = { timeline: ['The guarantee over time', 'La garantie dans le temps'] } satisfies Catalogue;

const GUARANTEE: Columns<Schemas['PgeLoan']> = {
  outstanding: 'amount',
  residualRate: { kind: 'ratio', explain: ({ explanation }) => about.working([explanation]) },
  band: { kind: 'ratio', explain: ({ explanation }) => about.working([explanation]) },
  eligible: 'text',
};

export function PgeLoans(): ReactNode {
  const t = useMessages(SCHEME_MESSAGES);
  const loans = usePages(['pge'], (page, viewpoint) =>
    api.GET('/v1/guarantees/pge/loans', { params: { query: { ...page, ...viewpoint } } }),
  );
  return (
    <Section title={useWords().term('loans')}>
      <PagedTable
        from={loans}
        empty={t.empty}
        columns={{ ...keyColumns('pge'), grantDate: 'date', principal: 'amount', initialRate: 'ratio', ...GUARANTEE }}
      />
    </Section>
  );
}

export function PgeLoan(): ReactNode {
  const t = useMessages({ ...SCHEME_MESSAGES, ...MESSAGES });
  const path = useLoanKey();
  const view = useView(['pge', path], (query) =>
    api.GET('/v1/guarantees/pge/loans/{lenderId}/{loanId}', { params: { path, query } }),
  );
  const record = view.data && (
    <Write<Omit<Schemas['PgeEntry'], keyof LoanKey>>
      label={t.record}
      roles={WRITERS}
      look="main"
      fields={{
        type: { choices: ['repayment', 'default', 'advance', 'write_off', 'cure'] },
        date: { kind: 'date' },
        amount: { kind: 'amount', when: whenType('repayment', 'advance', 'write_off') },
        reference: { optional: true },
      }}
      send={(body, params) => api.POST('/v1/guarantees/pge/entries', { body: { ...body, ...path }, params })}
    />
  );
  return (
    <LoanPage scheme="pge" actions={record}>
      <Loaded from={view}>
        {(loan) => (
          <>
            <Reasons of={loan.reasons} />
            <Warnings warnings={loan.alerts.filter(({ closedOn }) => !closedOn).map(({ message }) => message)} />
            <Facts<Schemas['PgeLoan']> tiles of={loan} fields={GUARANTEE} />
            <Section title={t.terms}>
              <Facts
                of={loan}
                fields={{
                  grantDate: 'date',
                  principal: 'amount',
                  initialRate: 'ratio',
                  performing: 'text',
                  advance: 'amount',
                  writtenOff: 'amount',
                  netAdvance: 'amount',
                  bandDownTo: 'amount',
                  eligibleDownTo: 'amount',
                }}
              />
            </Section>
            <div className="columns">
              <Section title={t.entries}>
                <Table
                  rows={loan.entries}
                  columns={{ date: 'date', type: 'term', reference: 'text', amount: 'amount' }}
                />
              </Section>
              <Section title={t.timeline}>
                <Table
                  rows={loan.timeline}
                  columns={{
                    date: 'date',
                    outstanding: 'amount',
                    residualRate: 'ratio',
                    band: 'ratio',
                    eligible: 'text',
                  }}
                />
              </Section>
            </div>
          </>
        )}
      </Loaded>
    </LoanPage>
  );
}
