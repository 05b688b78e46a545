import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { OPERATORS, useIdentity } from '../../api/identity';
import { useOpenDay } from '../../api/queries';
import { whenType } from '../../forms/fields';
import { Write } from '../../forms/write';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Effect } from './effect';

const MESSAGES = {
  register: ['Register a loan', 'Enregistrer un prêt'],
  declare: ['Declare', 'Déclarer'],
  received: ['The day the lender received it.', 'Le jour où le prêteur l’a reçue.'],
  since: [
    'When unemployment began, work resumed or the amount applies.',
    'Début du chômage, reprise d’emploi ou prise d’effet du montant.',
  ],
  change: ['Change the loan', 'Modifier le prêt'],
} satisfies Catalogue;

const WRITERS = [...OPERATORS, 'lender'] as const;

type Loan = Schemas['Loan'];

export function RegisterLoan(): ReactNode {
  return (
    <Write<Schemas['LoanRow']>
      label={useMessages(MESSAGES).register}
      roles={WRITERS}
      look="main"
      fields={{
        loanId: {},
        lenderId: { initial: useIdentity().party },
        offerDate: { kind: 'date' },
        contractDate: { kind: 'date' },
        firstDueDate: { kind: 'date' },
        termMonths: { kind: 'integer' },
        instalment: { kind: 'amount' },
        frequency: { choices: ['monthly', 'quarterly'] },
        borrowers: { kind: 'integer', initial: 1 },
        apl: { kind: 'amount', optional: true },
        ptzInstalment: { kind: 'amount', optional: true },
        ptzFirstDueDate: { kind: 'date', optional: true },
        ptzTermMonths: { kind: 'integer', optional: true },
        optedIn: { kind: 'flag' },
      }}
      send={(body, params) => api.POST('/v1/loans', { body, params })}
    />
  );
}

export function Declare({ loan }: { loan: Loan }): ReactNode {
  const t = useMessages(MESSAGES);
  const ranks = Array.from({ length: loan.borrowers }, (_, index) => index + 1);
  return (
    <Write<Schemas['Declaration'], Schemas['LoanReceipt']>
      label={t.declare}
      roles={WRITERS}
      look="main"
      fields={{
        type: {
          choices: ['claim', 'certificate', 'return_to_work', 'stop', 'apl', 'instalment', 'prepaid', 'schedule'],
        },
        date: { kind: 'date', initial: useOpenDay(), hint: t.received },
        borrower: { kind: 'integer', choices: ranks, when: whenType('claim', 'certificate', 'return_to_work', 'stop') },
        since: {
          kind: 'date',
          optional: true,
          hint: t.since,
          when: whenType('claim', 'return_to_work', 'apl', 'instalment'),
        },
        amount: { kind: 'amount', when: whenType('apl', 'instalment') },
        months: { kind: 'integer', when: whenType('schedule') },
      }}
      send={(body, params) =>
        api.POST('/v1/loans/{loanId}/declarations', { body, params: { ...params, path: { loanId: loan.loanId } } })
      }
      effect={({ result }) => result && <Effect before={loan} after={result} />}
    />
  );
}

export function ChangeLoan({ loan }: { loan: Loan }): ReactNode {
  return (
    <Write<Schemas['LoanChange'], Schemas['LoanReceipt']>
      label={useMessages(MESSAGES).change}
      fields={{
        type: { choices: ['new_term', 'pas_prepaid', 'terminated', 'transferred', 'undue_recovered'] },
        date: { kind: 'date', initial: useOpenDay() },
        termMonths: { kind: 'integer', when: whenType('new_term') },
        lenderId: { when: whenType('transferred') },
        amount: { kind: 'amount', when: whenType('undue_recovered') },
        reason: { kind: 'prose' },
      }}
      send={(body, params) =>
        api.POST('/v1/loans/{loanId}/changes', { body, params: { ...params, path: { loanId: loan.loanId } } })
      }
      effect={({ result }) => result && <Effect before={loan} after={result} />}
    />
  );
}
