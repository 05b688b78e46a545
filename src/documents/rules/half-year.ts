import { dateOf, type PlainDate } from '../../kernel/dates.js';

export const HALF_YEAR: RegExp = /^(19|2[01])\d\d-H[12]$/;

export interface HalfYear {
  /** `2004-H1`. */
  readonly id: string;
  readonly name: string;
  readonly from: PlainDate;
  readonly until: PlainDate;
}

export function halfYear(id: string): HalfYear {
  const year = Number(id.slice(0, 4));
  return id.endsWith('1')
    ? { id, name: `Premier semestre ${year}`, from: dateOf(year, 1, 1), until: dateOf(year, 6, 30) }
    : { id, name: `Second semestre ${year}`, from: dateOf(year, 7, 1), until: dateOf(year, 12, 31) };
}
