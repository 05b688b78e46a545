import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { usePages, useView } from '../../api/queries';
import { about } from '../../explain/questions';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages } from '../../i18n/language';
import { useWords } from '../../i18n/words';
import type { Column } from '../../parts/columns';
import { Facts } from '../../parts/facts';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { PagedTable, Table } from '../../parts/table';
import { keyColumns, LoanPage, Reasons, SCHEME_MESSAGES, useLoanKey, WRITERS, type LoanKey } from './shared';

const STATE = { outstanding: 'amount', loss: 'amount', inDefault: 'text', inPortfolio: 'text' } as const;

const layered: Column<Schemas['FirstSchemePortfolio']> = {
  kind: 'amount',
  explain: ({ explanation, layers }) => (
    <>
      {about.working([explanation])}
      <Table
        rows={layers}
        columns={{
          attachment: 'ratio',
          detachment: 'ratio',
          stateRate: 'ratio',
          size: 'amount',
          loss: 'amount',
          stateShare: 'amount',
        }}
      />
    </>
  ),
};

export function FirstScheme(): ReactNode {
  const t = useMessages(SCHEME_MESSAGES);
  const { term } = useWords();
  const portfolios = usePages(['be-first-portfolios'], (page, viewpoint) =>
    api.GET('/v1/guarantees/be-first/portfolios', { params: { query: { ...page, ...viewpoint } } }),
  );
  const loans = usePages(['be-first-loans'], (page, viewpoint) =>
    api.GET('/v1/guarantees/be-first/loans', { params: { query: { ...page, ...viewpoint } } }),
  );
  return (
    <>
      <Section title={t.portfolios}>
        <PagedTable
          from={portfolios}
          columns={{
            lenderId: 'text',
            final: 'text',
            loanCount: 'decimal',
            excludedCount: 'decimal',
            referenceAmount: layered,
            outstanding: 'amount',
            loss: layered,
            lenderShare: layered,
            stateShare: layered,
          }}
        />
      </Section>
      <Section title={term('loans')}>
        <PagedTable
          from={loans}
          empty={t.empty}
          columns={{ ...keyColumns('be-first'), borrowerId: 'text', grantDate: 'date', principal: 'amount', ...STATE }}
        />
      </Section>
    </>
  );
}

export function FirstSchemeLoan(): ReactNode {
  const t = useMessages(SCHEME_MESSAGES);
  const path = useLoanKey();
  const view = useView(['be-first', path], (query) =>
    api.GET('/v1/guarantees/be-first/loans/{lenderId}/{loanId}', { params: { path, query } }),
  );
  const record = view.data && (
    <Write<Omit<Schemas['FirstSchemeEntry'], keyof LoanKey>>
      label={t.record}
      roles={WRITERS}
      look="main"
      fields={{
        type: { choices: ['repayment', 'default', 'loss', 'recovery', 'cure'] },
        date: { kind: 'date' },
        amount: { kind: 'amount', when: whenType('repayment', 'loss', 'recovery') },
        interest: { kind: 'amount', optional: true, when: whenType('loss') },
        reference: { optional: true },
      }}
      send={(body, params) => api.POST('/v1/guarantees/be-first/entries', { body: { ...body, ...path }, params })}
    />
  );
  return (
    <LoanPage scheme="be-first" actions={record}>
      <Loaded from={view}>
        {(loan) => (
          <>
            <Reasons of={loan.reasons} />
            <Facts tiles of={loan} fields={STATE} />
            <Section title={t.terms}>
              <Facts
                of={loan}
                fields={{
                  borrowerId: 'text',
                  groupId: 'text',
                  grantDate: 'date',
                  maturityDate: 'date',
                  principal: 'amount',
                }}
              />
            </Section>
            <Section title={t.entries}>
              <Table
                rows={loan.entries}
                columns={{ date: 'date', type: 'term', reference: 'text', amount: 'amount', interest: 'amount' }}
              />
            </Section>
          </>
        )}
      </Loaded>
    </LoanPage>
  );
}
