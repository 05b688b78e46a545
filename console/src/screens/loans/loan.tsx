import { Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import { api, type Schemas } from '../../api/client';
import { useLoan } from '../../api/queries';
import { useViewpoint } from '../../api/viewpoint';
import { about } from '../../explain/questions';
import { isZero } from '../../i18n/formats';
import { useMessages, type Catalogue } from '../../i18n/language';
import { NAVIGATION } from '../../i18n/navigation';
import { useFormats, useWords } from '../../i18n/words';
import { Download } from '../../parts/download';
import { Facts } from '../../parts/facts';
import { Notice } from '../../parts/notice';
import { Page, Section } from '../../parts/page';
import { Loaded } from '../../parts/states';
import { Status } from '../../parts/status';
import { Table } from '../../parts/table';
import { ChangeLoan, Declare } from './forms';
import { Timeline } from './timeline';

const MESSAGES = {
  timeline: ['Timeline', 'Chronologie'],
  schedule: ['Schedule (PDF)', 'Échéancier (PDF)'],
  terms: ['Terms', 'Conditions'],
  episodes: ['Unemployment episodes', 'Épisodes de chômage'],
  noEpisode: ['No borrower has claimed.', 'Aucun emprunteur n’a fait de demande.'],
  periods: ['Periods of relief', 'Périodes de report'],
  noPeriod: ['No instalment has been reduced.', 'Aucune échéance n’a été réduite.'],
  undue: ['Undue sum owed', 'Indu restant dû'],
  certificate: [
    (rank, deadline, due) =>
      `Borrower ${rank} must produce a certificate by ${deadline} to reduce the instalment of ${due}.`,
    (rank, deadline, due) =>
      `L’emprunteur ${rank} doit produire une attestation au plus tard le ${deadline} pour réduire ` +
      `l’échéance du ${due}.`,
  ],
} satisfies Catalogue;

export function Loan(): ReactNode {
  const t = useMessages({ ...NAVIGATION, ...MESSAGES });
  const { field } = useWords();
  const { loanId = '' } = useParams();
  const query = useViewpoint();
  const view = useLoan(loanId);
  const actions = view.data && (
    <>
      {view.data.periods.length > 0 && (
        <Download
          label={t.schedule}
          from={() =>
            api.GET('/v1/documents/schedule/{loanId}', { params: { path: { loanId }, query }, parseAs: 'blob' })
          }
        />
      )}
      <ChangeLoan loan={view.data} />
      <Declare loan={view.data} />
    </>
  );
  return (
    <Page
      title={`${field('loanId')} ${loanId}`}
      parent={{ to: '/loans', title: t.loans }}
      badge={view.data && <Status value={view.data.status} />}
      actions={actions}
    >
      <Loaded from={view}>{(loan) => <Details loan={loan} />}</Loaded>
    </Page>
  );
}

function Details({ loan }: { loan: Schemas['Loan'] }): ReactNode {
  const t = useMessages(MESSAGES);
  const formats = useFormats();
  const { loanId, undue } = loan;
  return (
    <>
      {loan.episodes.map(
        ({ borrower, nextCertificate: next }, index) =>
          next && (
            <Notice key={index} tone="info">
              {t.certificate(String(borrower), formats.date(next.deadline), formats.date(next.secures))}
            </Notice>
          ),
      )}
      <Facts
        tiles
        of={{ ...loan, owed: isZero(undue.total) ? undefined : undue.owed }}
        fields={{
          rightsLeft: { kind: 'decimal', explain: () => about.reductions(loanId) },
          deferred: { kind: 'amount', explain: () => about.reductions(loanId) },
          subsidies: { kind: 'amount', explain: () => about.subsidies(loanId) },
          owed: { kind: 'amount', label: t.undue, explain: () => about.undue(loanId) },
        }}
      />
      <div className="columns">
        <Section title={t.timeline}>
          <Timeline loan={loan} />
        </Section>
        <Stack>
          <Section title={t.terms}>
            <Facts
              of={loan}
              fields={{
                lenderId: 'text',
                generation: 'text',
                borrowers: 'decimal',
                offerDate: 'date',
                contractDate: 'date',
                termMonths: 'decimal',
                instalment: 'amount',
                frequency: 'term',
                apl: 'amount',
                firstDueDate: 'date',
                lastDueDate: 'date',
                rightsRestoredOn: 'date',
                ptzInstalment: 'amount',
                ptzFirstDueDate: 'date',
                ptzTermMonths: 'decimal',
                prepaidOn: 'date',
              }}
            />
          </Section>
          <Section title={t.episodes}>
            <Table
              rows={loan.episodes}
              empty={t.noEpisode}
              columns={{
                borrower: 'text',
                unemployedSince: 'date',
                claimedOn: 'date',
                end: 'date',
                status: {
                  kind: 'status',
                  explain: ({ refusal, claimedOn, borrower }) => refusal && about.refusal(loanId, claimedOn, borrower),
                },
              }}
            />
          </Section>
          <Section title={t.periods}>
            <Table
              rows={loan.periods}
              empty={t.noPeriod}
              columns={{
                firstMonth: 'month',
                months: 'decimal',
                deferred: { kind: 'amount', explain: ({ firstMonth }) => about.subsidy(loanId, firstMonth) },
                subsidy: { kind: 'amount', explain: ({ firstMonth }) => about.subsidy(loanId, firstMonth) },
              }}
            />
          </Section>
        </Stack>
      </div>
    </>
  );
}
