import { Group, Text } from '@mantine/core';
import { Fragment, type ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { Figure, type Question } from '../../explain/figure';
import { about } from '../../explain/questions';
import { useMessages, type Catalogue } from '../../i18n/language';
import { useFormats, useWords } from '../../i18n/words';
import type { Tone } from '../../parts/notice';

const MESSAGES = {
  borrower: [(rank) => `borrower ${rank}`, (rank) => `emprunteur ${rank}`],
  since: [(day) => `since ${day}`, (day) => `depuis le ${day}`],
  months: [(count) => `${count} months`, (count) => `${count} mois`],
  reduced: [
    (toPay, full, left) => `${toPay} to pay of ${full} · months of rights left: ${left}`,
    (toPay, full, left) => `${toPay} à payer sur ${full} · mois de droits restants : ${left}`,
  ],
  period: [
    (sum, month) => `for ${sum} deferred from ${month}`,
    (sum, month) => `pour ${sum} reportés à partir de ${month}`,
  ],
  refused: [(ground) => `Refused: ${ground}`, (ground) => `Refusée : ${ground}`],
  notBooked: ['not booked yet', 'pas encore comptabilisée'],
  toCome: ['To come', 'À venir'],
} satisfies Catalogue;

interface Moment {
  /** A day, or a month. */
  readonly at: string;
  readonly type: string;
  readonly tone?: Tone;
  readonly notes?: readonly (string | false | undefined)[];
  readonly amount?: string;
  readonly question?: Question;
}

function useMoments(loan: Schemas['Loan']): Moment[] {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const formats = useFormats();
  const { loanId } = loan;
  const moments: Moment[] = [
    { at: loan.contractDate, type: 'signed', notes: [t.months(String(loan.termMonths))] },
    ...loan.declarations.map(({ date, type, borrower, since, amount, months }): Moment => {
      const refusal =
        type === 'claim'
          ? loan.episodes.find((episode) => episode.claimedOn === date && episode.borrower === borrower)?.refusal
          : undefined;
      return {
        at: date,
        type,
        amount,
        tone: refusal ? 'bad' : type === 'claim' ? 'warning' : undefined,
        notes: [
          borrower !== undefined && t.borrower(String(borrower)),
          since && t.since(formats.date(since)),
          months !== undefined && t.months(String(months)),
          refusal && t.refused(term(refusal.ground)),
        ],
      };
    }),
    ...loan.changes.map(({ date, type, amount, reason }) => ({ at: date, type, amount, notes: [reason] })),
    ...loan.reducedInstalments.map(({ due, reduction, toPay, instalment, rightsLeft }): Moment => ({
      at: due,
      type: 'reduced',
      tone: 'info',
      amount: reduction,
      notes: [t.reduced(formats.amount(toPay), formats.amount(instalment), String(rightsLeft))],
      question: about.reduction(loanId, due),
    })),
    ...loan.undue.instalments.map(({ due, amount }): Moment => ({
      at: due,
      type: 'undue',
      tone: 'bad',
      amount,
      question: about.undue(loanId),
    })),
    ...loan.periods.map(({ paymentMonth, subsidy, deferred, firstMonth }): Moment => ({
      at: paymentMonth,
      type: 'subsidy',
      tone: 'good',
      amount: subsidy,
      notes: [t.period(formats.amount(deferred), formats.month(firstMonth)), subsidy === undefined && t.notBooked],
      question: about.subsidy(loanId, firstMonth),
    })),
    ...loan.repayments.map(({ month, amount }) => ({
      at: month,
      type: 'repayment',
      amount,
      question: about.reductions(loanId),
    })),
  ];
  if (loan.rightsRestoredOn < (loan.prepaidOn ?? loan.lastDueDate))
    moments.push({ at: loan.rightsRestoredOn, type: 'rights_restored' });
  return moments.sort((a, b) => dayOf(a).localeCompare(dayOf(b)));
}

/** A month sorts at its end. */
function dayOf({ at }: Moment): string {
  return at.length === 7 ? `${at}-31` : at;
}

export function Timeline({ loan }: { loan: Schemas['Loan'] }): ReactNode {
  const t = useMessages(MESSAGES);
  const { term } = useWords();
  const formats = useFormats();
  const moments = useMoments(loan);
  const firstToCome = moments.find((moment) => moment.at > loan.on);
  return (
    <ol className="timeline">
      {moments.map((moment, index) => {
        const { at, type, tone, notes = [], amount, question } = moment;
        const sum = amount && formats.amount(amount);
        return (
          <Fragment key={index}>
            {moment === firstToCome && <li className="timeline-break">{t.toCome}</li>}
            <li data-tone={tone ?? 'plain'}>
              <time dateTime={at}>{at.length === 7 ? formats.month(at) : formats.date(at)}</time>
              <Group justify="space-between" wrap="nowrap" align="flex-start">
                <div>
                  <Text span inherit fw={500} mr="xs">
                    {term(type)}
                  </Text>{' '}
                  <Text span size="xs" c="dimmed">
                    {notes.filter(Boolean).join(' · ')}
                  </Text>
                </div>
                {sum && question ? (
                  <Figure label={term(type)} question={question}>
                    {sum}
                  </Figure>
                ) : (
                  sum
                )}
              </Group>
            </li>
          </Fragment>
        );
      })}
    </ol>
  );
}
