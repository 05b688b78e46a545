import { Injectable } from '@nestjs/common';
import { readBank } from '../../bank/bank-book.js';
import { readMovementViews } from '../../bank/bank.js';
import { totalOf } from '../../bank/rules/statement.js';
import { WorkSource, type Work, type WorkContext } from '../work-source.js';

@Injectable()
export class Suspense extends WorkSource {
  async find({ sql, viewpoint }: WorkContext): Promise<Work[]> {
    const waiting = (await readMovementViews(sql, viewpoint)).filter(({ status }) => status === 'suspense');
    return waiting.map(({ movementId, date, amount, doubt = '', reason = '', text = '' }) => ({
      kind: 'suspense',
      subject: 'movement',
      subjectId: movementId,
      date,
      amount,
      message: `A bank movement of ${amount} is in suspense. ${reason}`,
      details: { doubt, text },
    }));
  }
}

/** From its approval on: somebody has to take the file to the bank, then see the statement confirm it. */
@Injectable()
export class UnconfirmedOrders extends WorkSource {
  async find({ sql, viewpoint }: WorkContext): Promise<Work[]> {
    return (await readBank(sql, viewpoint)).trackedOrders().flatMap(({ orderId, kind, executionDate, transfers }) => {
      const awaited = transfers.filter(({ status }) => status === 'ordered');
      if (awaited.length === 0) return [];
      const amount = totalOf(awaited).toString();
      return {
        kind: 'unconfirmed_order',
        subject: 'order',
        subjectId: orderId,
        date: executionDate,
        amount,
        message: `No statement has confirmed ${amount} of order ${orderId}, to be paid on ${executionDate}.`,
        details: { order: kind },
      };
    });
  }
}
