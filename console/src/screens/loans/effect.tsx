import { Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import { Notice } from '../../parts/notice';
import { Table } from '../../parts/table';
import { Value, type ValueKind } from '../../parts/value';

const MESSAGES = {
  title: ['Effect on the loan', 'Effet sur le prêt'],
  what: ['What', 'Quoi'],
  before: ['Before', 'Avant'],
  after: ['After', 'Après'],
  toPay: [(day) => `To pay on ${day}`, (day) => `À payer le ${day}`],
  undue: ['Undue sum owed', 'Indu restant dû'],
  repayments: ['Months of repayment', 'Mois de remboursement'],
  none: ['No instalment, right or sum changes.', 'Aucune échéance, aucun droit ni aucune somme ne change.'],
  refused: ['The claim is refused', 'La demande est refusée'],
} satisfies Catalogue;

type Loan = Schemas['Loan'];

interface Measure {
  readonly name: string;
  readonly kind: ValueKind;
  readonly of: (loan: Loan) => unknown;
}

/** What differs between a loan and the same loan with one more fact. */
export function Effect({ before, after }: { before: Loan; after: Loan }): ReactNode {
  const t = useMessages(MESSAGES);
  const { field, term } = useWords();
  const formats = useFormats();
  const full = new Map(
    [...before.reducedInstalments, ...after.reducedInstalments].map((line) => [line.due, line.instalment]),
  );
  const measures: Measure[] = [
    ...[...full.keys()].sort().map((due): Measure => ({
      name: t.toPay(formats.date(due)),
      kind: 'amount',
      of: (loan) => loan.reducedInstalments.find((line) => line.due === due)?.toPay ?? full.get(due),
    })),
    { name: field('deferred'), kind: 'amount', of: (loan) => loan.deferred },
    { name: field('rightsLeft'), kind: 'decimal', of: (loan) => loan.rightsLeft },
    {
      name: field('deadline'),
      kind: 'date',
      of: (loan) => loan.episodes.findLast((episode) => episode.nextCertificate)?.nextCertificate?.deadline,
    },
    { name: t.undue, kind: 'amount', of: (loan) => loan.undue.owed },
    { name: t.repayments, kind: 'decimal', of: (loan) => loan.repayments.length },
    { name: field('lastDueDate'), kind: 'date', of: (loan) => loan.lastDueDate },
    { name: field('prepaidOn'), kind: 'date', of: (loan) => loan.prepaidOn },
    { name: field('lenderId'), kind: 'text', of: (loan) => loan.lenderId },
  ];
  const changed = measures.filter(({ of }) => of(before) !== of(after));
  const refusal = after.episodes.find(
    ({ refusal: refused, borrower, claimedOn }) =>
      refused && !before.episodes.some((old) => old.borrower === borrower && old.claimedOn === claimedOn),
  )?.refusal;
  return (
    <>
      {refusal && (
        <Notice tone="warning" title={t.refused}>
          {term(refusal.ground)} (art. {refusal.explanation.article})
        </Notice>
      )}
      <div>
        <Title order={3}>{t.title}</Title>
        {changed.length === 0 ? (
          <Text size="sm">{t.none}</Text>
        ) : (
          <Table
            rows={changed}
            columns={{
              name: { label: t.what },
              from: {
                label: t.before,
                kind: 'amount',
                render: ({ of, kind }) => <Value value={of(before)} kind={kind} />,
              },
              value: {
                label: t.after,
                kind: 'amount',
                render: ({ of, kind }) => (
                  <strong>
                    <Value value={of(after)} kind={kind} />
                  </strong>
                ),
              },
            }}
          />
        )}
      </div>
    </>
  );
}
