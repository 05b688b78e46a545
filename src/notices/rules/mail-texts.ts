import { remittanceText, stillOwed, type CallFile } from '../../documents/rules/call-letters.js';
import { euros, longDate } from '../../documents/rules/french.js';
import { splitStream } from '../../event-log/event.js';
import type { News } from './news.js';

export interface MailText {
  readonly subject: string;
  readonly text: string;
}

const LISTED = 50;

/** One request, or alerts of one kind and day. */
export function backOfficeMail(news: readonly [News, ...News[]]): MailText {
  const lines = news.slice(0, LISTED).map(lineOf);
  if (news.length > LISTED) lines.push(`And ${news.length - LISTED} more.`);
  const text = `${lines.join('\n')}\n\nThe console's worklist, or "soutien worklist", shows all that is waiting.\n`;
  const [{ type, date, data, stream }] = news;
  const { category, id } = splitStream(stream);
  if (type !== 'alert.opened.v1') return { subject: `[Soutien] ${id} waits for a second person`, text };
  const about = news.length > 1 ? `${news.length} alerts` : `${category} ${id}`;
  return { subject: `[Soutien] ${data.kind.replaceAll('_', ' ')} on ${date}: ${about}`, text };
}

function lineOf({ type, data }: News): string {
  if (type === 'approval.requested.v1') return `${data.requester.name} asks: ${data.summary}`;
  return type === 'alert.opened.v1' ? data.message : '';
}

/** The covering note of a call notice or a reminder. */
export function collectorMail({ debt }: CallFile, isReminder: boolean, letterhead: readonly string[]): MailText {
  const { callId, due } = debt.call;
  const deadline = debt.monthsLate > 0 ? 'dès réception' : `au plus tard le ${longDate(due)}`;
  const paragraphs = [
    'Madame, Monsieur,',
    isReminder
      ? `L’appel de fonds ${callId}, payable le ${longDate(due)}, porte une majoration de retard de ` +
        `${euros(debt.surcharge)}. Vous en trouverez le décompte ci-joint.`
      : `Vous trouverez ci-joint l’appel de fonds ${callId}.`,
    debt.isOpen
      ? `Nous vous prions de verser ${euros(stillOwed(debt))} ${deadline}, par un virement portant ce libellé :\n` +
        remittanceText(debt)
      : 'Il est déjà soldé : vous n’avez aucun versement à effectuer.',
    letterhead.join('\n'),
  ];
  return {
    subject: `${isReminder ? 'Rappel et majoration de retard' : 'Appel de fonds'} ${callId}`,
    text: `${paragraphs.join('\n\n')}\n`,
  };
}
