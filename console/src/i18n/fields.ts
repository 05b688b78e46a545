import { FUND_FIELDS } from './fund-fields';
import { GENERAL_FIELDS } from './general-fields';
import { GUARANTEE_FIELDS } from './guarantee-fields';

/** The words for the API's fields, wherever they head a column or label a value. */
export const FIELDS = { ...GENERAL_FIELDS, ...FUND_FIELDS, ...GUARANTEE_FIELDS };

export type FieldName = keyof typeof FIELDS;
