import { Injectable } from '@nestjs/common';
import { addDays } from '../../kernel/dates.js';
import { WorkSource, type Work, type WorkContext } from '../work-source.js';

/** Reads the ledger rather than the books, so that a payment takes its item away before the day is closed. */
@Injectable()
export class LateCollectors extends WorkSource {
  find({ fund: { collectors }, day }: WorkContext): Work[] {
    if (!day) return [];
    const { mergers } = collectors;
    const ledger = collectors.newLedger();
    ledger.advanceTo(day);
    return ledger
      .openDebts()
      .filter(({ call }) => call.due < day)
      .map(({ call: { callId, collectorId, due }, principalUnpaid, surchargeUnpaid }) => {
        const holder = mergers.holderOf(collectorId, day);
        const [principal, surcharge] = [principalUnpaid.toString(), surchargeUnpaid.toString()];
        return {
          kind: 'late_collector',
          subject: 'collector',
          subjectId: holder,
          key: `${callId} ${collectorId}`,
          date: addDays(due, 1),
          amount: principalUnpaid.plus(surchargeUnpaid).toString(),
          message: `${holder} owes ${principal} and a surcharge of ${surcharge} on ${callId}, due on ${due}.`,
          details: { callId, calledCollectorId: collectorId, due, principal, surcharge },
        };
      });
  }
}
