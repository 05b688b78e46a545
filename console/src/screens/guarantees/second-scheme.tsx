import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { usePages, useView } from '../../api/queries';
import { about } from '../../explain/questions';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages } from '../../i18n/language';
import { useWords } from '../../i18n/words';
import type { Columns } from '../../parts/columns';
import { Facts } from '../../parts/facts';
import { Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { PagedTable, Table } from '../../parts/table';
import { keyColumns, LoanPage, Reasons, SCHEME_MESSAGES, useLoanKey, WRITERS, type LoanKey } from './shared';

const COVER: Columns<Schemas['SecondSchemeLoan']> = {
  cover: 'status',
  status: 'status',
  guaranteedPrincipal: { kind: 'amount', explain: ({ explanations }) => about.working([explanations.groupHeadroom]) },
  premium: { kind: 'amount', explain: ({ explanations }) => about.working([explanations.premium]) },
  stateShare: {
    kind: 'amount',
    value: ({ workout }) => workout?.stateShare,
    explain: ({ workout }) => workout && about.working([workout.explanation]),
  },
};

export function SecondScheme(): ReactNode {
  const t = useMessages(SCHEME_MESSAGES);
  const { term } = useWords();
  const portfolios = usePages(['be-second-portfolios'], (page, viewpoint) =>
    api.GET('/v1/guarantees/be-second/portfolios', { params: { query: { ...page, ...viewpoint } } }),
  );
  const loans = usePages(['be-second-loans'], (page, viewpoint) =>
    api.GET('/v1/guarantees/be-second/loans', { params: { query: { ...page, ...viewpoint } } }),
  );
  return (
    <>
      <Section title={t.portfolios}>
        <PagedTable
          from={portfolios}
          columns={{
            lenderId: 'text',
            callStatus: 'status',
            callDeadline: { kind: 'date', explain: ({ explanations }) => about.working([explanations.callDeadline]) },
            envelope: {
              kind: 'amount',
              explain: ({ explanations: { envelope } }) => envelope && about.working([envelope]),
            },
            guaranteedPrincipal: 'amount',
            premium: 'amount',
            stateShare: 'amount',
            claimable: 'amount',
          }}
        />
      </Section>
      <Section title={term('loans')}>
        <PagedTable
          from={loans}
          empty={t.empty}
          columns={{ ...keyColumns('be-second'), grantDate: 'date', ...COVER }}
        />
      </Section>
    </>
  );
}

export function SecondSchemeLoan(): ReactNode {
  const t = useMessages(SCHEME_MESSAGES);
  const path = useLoanKey();
  const view = useView(['be-second', path], (query) =>
    api.GET('/v1/guarantees/be-second/loans/{lenderId}/{loanId}', { params: { path, query } }),
  );
  return (
    <LoanPage scheme="be-second" actions={view.data && <RecordEntry loan={path} />}>
      <Loaded from={view}>
        {(loan) => (
          <>
            <Reasons of={loan.reasons} />
            <Facts<Schemas['SecondSchemeLoan']> tiles of={loan} fields={COVER} />
            <Section title={t.terms}>
              <Facts
                of={{ ...loan, ...loan.workout }}
                fields={{
                  borrowerId: 'text',
                  groupId: 'text',
                  grantDate: 'date',
                  maturityDate: 'date',
                  dueDate: 'date',
                  principal: 'amount',
                  groupCap: 'amount',
                  premiumPaid: 'amount',
                  loss: 'amount',
                  lenderShare: 'amount',
                }}
              />
            </Section>
            <Section title={t.entries}>
              <Table
                rows={loan.entries}
                columns={{
                  date: 'date',
                  type: 'term',
                  reference: 'text',
                  amount: 'amount',
                  interest: 'amount',
                  months: 'decimal',
                }}
              />
            </Section>
          </>
        )}
      </Loaded>
    </LoanPage>
  );
}

function RecordEntry({ loan }: { loan: LoanKey }): ReactNode {
  return (
    <Write<Omit<Schemas['SecondSchemeEntry'], keyof LoanKey>>
      label={useMessages(SCHEME_MESSAGES).record}
      roles={WRITERS}
      look="main"
      fields={{
        type: {
          choices: [
            'premium',
            'guarantee',
            'collateral',
            'forbearance',
            'transfer',
            'default',
            'recovery',
            'cure',
            'exhausted',
          ],
        },
        date: { kind: 'date' },
        amount: { kind: 'amount', when: whenType('premium', 'guarantee', 'collateral', 'default', 'recovery') },
        interest: { kind: 'amount', optional: true, when: whenType('default') },
        pariPassu: { kind: 'flag', when: whenType('guarantee') },
        otherPrincipal: { kind: 'amount', optional: true, when: whenType('collateral') },
        sharedAmount: { kind: 'amount', optional: true, when: whenType('collateral') },
        exempt: { kind: 'flag', when: whenType('collateral') },
        months: { kind: 'integer', when: whenType('forbearance') },
        otherMonths: { kind: 'integer', optional: true, when: whenType('forbearance') },
        toNationalBank: { kind: 'flag', when: whenType('transfer') },
        reference: { optional: true },
      }}
      send={(body, params) => api.POST('/v1/guarantees/be-second/entries', { body: { ...body, ...loan }, params })}
    />
  );
}
