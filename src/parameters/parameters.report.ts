import { Injectable } from '@nestjs/common';
import { ROLES, type Role } from '../book/caller.js';
import { Report, type ReportRequest, type ReportRow } from '../reports/report.js';
import { readParameters } from './parameters.aggregate.js';
import { PARAMETER_NAMES, PARAMETERS } from './rules/fund-rules.js';

@Injectable()
export class ParametersReport extends Report {
  readonly name: string = 'parameters';
  readonly summary: string = "parameter and value, from the convention's own onwards";
  readonly columns: Report['columns'] = {
    name: 'text',
    from: 'date',
    value: 'text',
    article: 'text',
    meaning: 'text',
    reason: 'text',
  };
  readonly identity: readonly string[] = ['name', 'from'];
  override readonly roles: readonly Role[] = ROLES;

  async rows({ sql, viewpoint }: ReportRequest): Promise<ReportRow[]> {
    const { changes } = await readParameters(sql, viewpoint);
    return PARAMETER_NAMES.flatMap((name) => {
      const { article, meaning, initial } = PARAMETERS[name];
      const values = [{ name, value: initial }, ...changes.filter((change) => change.name === name)];
      return values.map((value) => ({ ...value, value: String(value.value), article, meaning }));
    });
  }
}
