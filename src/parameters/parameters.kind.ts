import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { FactKind, outcomesOf, type Outcome } from '../book/fact-kind.js';
import { closedUntil } from '../calendar/calendar-state.js';
import type { Transaction } from '../event-log/transaction.js';
import { dateField, reasonField, textField } from '../kernel/fields.js';
import { parse } from '../kernel/refusal.js';
import { readParameters } from './parameters.aggregate.js';
import { PARAMETER_NAMES, PARAMETERS } from './rules/fund-rules.js';

export const parameterRowSchema = z
  .strictObject({
    name: z.enum(PARAMETER_NAMES, { error: 'must be a name from the parameters report' }).describe('The parameter'),
    from: dateField.describe('The first day of the new value; never a closed day'),
    value: textField(50).describe('A whole number, a decimal with a point, or an ISO date, as the parameter needs'),
    reason: reasonField,
  })
  .meta({ id: 'ParameterRow' });
export type ParameterRow = z.infer<typeof parameterRowSchema>;

@Injectable()
export class ParametersKind extends FactKind<ParameterRow> {
  readonly name: string = 'parameters';
  readonly summary: string = "Dated changes to the convention's figures";
  readonly schema: z.ZodObject = parameterRowSchema;
  override readonly aliases: FactKind['aliases'] = { name: ['paramètre'], value: ['valeur'], reason: ['motif'] };
  readonly order: number = 5;
  readonly identity: readonly string[] = ['name', 'from'];
  override readonly needsApproval: boolean = true;

  groupKey(row: ParameterRow): string {
    return row.name;
  }

  sortKey(row: ParameterRow): string {
    return row.from;
  }

  async record(rows: readonly ParameterRow[], tx: Transaction, reinstate = false): Promise<Outcome[]> {
    const parameters = await readParameters(tx);
    const closed = await closedUntil(tx);
    const outcomes = outcomesOf(rows, (row) => parameters.change({ ...row, value: valueOf(row) }, closed, reinstate));
    tx.save(parameters);
    return outcomes;
  }

  async cancel(key: ParameterRow, reason: string, tx: Transaction, replacement?: ParameterRow): Promise<void> {
    const parameters = await readParameters(tx);
    parameters.cancel(key, reason, await closedUntil(tx), replacement !== undefined);
    tx.save(parameters);
  }
}

function valueOf({ name, value }: ParameterRow): string | number {
  const { field, initial } = PARAMETERS[name];
  const given = typeof initial === 'number' && /^\d+$/.test(value) ? Number(value) : value;
  return parse(z.object({ value: field }), { value: given }).value;
}
