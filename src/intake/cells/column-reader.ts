import { groupBy } from '../../kernel/collections.js';
import { isPlainDate, monthEnd, monthStart } from '../../kernel/dates.js';
import { Decimal } from '../../kernel/decimal.js';
import type { Currency } from '../../kernel/money.js';
import { serialDate } from '../formats/number-formats.js';
import { textOf, type Cell } from '../formats/sheet.js';
import type { Binding } from '../headers/header.js';
import { CHOICES } from '../headers/vocabulary.js';
import { keyOf } from '../headers/words.js';
import { NEEDS_SURVEY, NUMERIC_TYPES, type Conventions } from './conventions.js';
import { readDate } from './dates.js';
import { Fault } from './fault.js';
import { readNumber, storedNumber, type WrittenNumber } from './numbers.js';
import { shortcutOf, type Shortcut } from './shortcuts.js';
import { clean, readTextCell } from './text.js';

/** A cell as its field's schema gives it; `value` is absent for a blank one. */
export interface Reading {
  readonly value?: unknown;
  readonly currency?: Currency;
}

export const MISSING = new Fault('missing_value', 'is required');

/** What exports write for "no value". */
const NO_VALUE = /^(?:[-–—.]|n\/?[ad]|n\.[ad]\.|nan|null|\\N)$/i;

const REMEMBERED_CELLS = 20_000;

/** From 1954 to 2099: an unformatted number in this range is a day, and one outside it a mistake. */
const LIKELY_SERIALS = { from: 20_000, to: 73_000 };

/** Reads the cells of one column. Most columns repeat a few thousand texts, so each text is read and checked once. */
export class ColumnReader {
  private readonly remembered = new Map<string, Reading | Fault>();
  private readonly choices = new Map<string, string>();
  private readonly blank: Reading | Fault;
  private readonly shortcut: Shortcut | undefined;

  constructor(
    readonly binding: Binding,
    private readonly conventions: Conventions,
    mapping: ReadonlyMap<string, string>,
  ) {
    const { type, choices, schema, required } = binding.field;
    this.blank = required ? MISSING : { value: schema.parse(undefined) };
    this.shortcut = binding.unit ? undefined : shortcutOf(schema);
    const offered = type === 'boolean' ? ['true', 'false'] : choices;
    for (const choice of offered) for (const name of CHOICES[choice] ?? []) this.choices.set(keyOf(name), choice);
    for (const [key, [choice, rival]] of groupBy(offered, keyOf)) {
      // Ratings such as AA+ and AA- differ only by signs, which keys leave out: they must be written exactly.
      if (choice !== undefined && rival === undefined) this.choices.set(key, choice);
    }
    for (const [theirs, ours] of mapping) {
      const choice = offered.includes(ours) ? ours : this.choices.get(keyOf(ours));
      if (choice !== undefined) this.choices.set(theirs, choice);
    }
  }

  read(cell: Cell | undefined): Reading | Fault {
    if (cell === undefined || cell === '') return this.blank;
    if (typeof cell === 'object') return this.interpret(cell);
    if (this.shortcut?.(cell)) return { value: cell };
    let reading = this.remembered.get(cell);
    if (reading === undefined) {
      reading = this.interpret(clean(cell));
      if (reading !== NEEDS_SURVEY && this.remembered.size < REMEMBERED_CELLS) this.remembered.set(cell, reading);
    }
    return reading;
  }

  private interpret(cell: Cell): Reading | Fault {
    const { type, required, choices } = this.binding.field;
    if (cell === '') return this.blank;
    if (typeof cell === 'object' && cell.type === 'unreadable') return new Fault('unreadable_cell', cell.text);
    const isAbsent = typeof cell === 'string' && NO_VALUE.test(cell) && !choices.includes(cell);
    if (isAbsent && (type !== 'text' || !required)) return this.blank;
    if (type === 'text') return this.checked(readTextCell(cell));
    if (NUMERIC_TYPES.has(type)) return this.number(cell);
    return this.checked(type === 'choice' || type === 'boolean' ? this.choice(textOf(cell)) : this.date(cell));
  }

  private checked(value: unknown, currency?: Currency): Reading | Fault {
    if (value instanceof Fault) return value;
    const result = this.binding.field.schema.safeParse(value);
    if (result.success) return { value: result.data, currency };
    return new Fault('invalid_value', result.error.issues[0]?.message ?? 'is not valid');
  }

  private choice(text: string): string | boolean | Fault {
    const { type, choices } = this.binding.field;
    const exact = choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
    const signed = /^[+\-−]|[+\-−]$/.test(text);
    const choice = exact ?? (signed ? undefined : this.choices.get(keyOf(text === '€' ? 'EUR' : text)));
    if (choice !== undefined) return type === 'boolean' ? choice === 'true' : choice;
    const offered = type === 'boolean' ? ['true', 'false'] : choices;
    return new Fault('invalid_value', `must be one of ${offered.join(', ')}; --map "THEIRS=OURS" adds a spelling`);
  }

  private date(cell: Cell): string | Fault {
    let text = textOf(cell);
    if (typeof cell === 'object' && cell.type === 'number') {
      const serial = Number(text);
      if (cell.epoch !== undefined && serial >= LIKELY_SERIALS.from && serial <= LIKELY_SERIALS.to) {
        text = serialDate(serial, cell.epoch) ?? text;
      } else if (!Number.isInteger(serial)) return new Fault('invalid_date', 'is a number, not a date');
    }
    const date = readDate(text, this.conventions.locale === 'en-US');
    if (date instanceof Fault) return date;
    this.conventions.noteDate(date);
    const { value } = date;
    if (this.binding.field.type !== 'month' || !isPlainDate(value)) return value;
    return value === monthStart(value) || value === monthEnd(value) ? value.slice(0, 7) : value;
  }

  private number(cell: Cell): Reading | Fault {
    const { type } = this.binding.field;
    if (typeof cell === 'object' && cell.type !== 'number')
      return new Fault('invalid_number', 'is a date, not a number');
    const number =
      typeof cell === 'string' ? readNumber(cell, type === 'amount' || type === 'integer') : storedNumber(cell);
    if (number instanceof Fault) return number;
    const decimal = this.withUnit(number.value, number);
    if (number.grouped === undefined) return decimal;

    // A rate of 3.245 cannot be 3245. An amount of 1.234 may be unrounded, so its limits prove nothing.
    const grouped = this.withUnit(number.grouped, number);
    if (type !== 'amount' && grouped instanceof Fault) return decimal;
    const mark = this.conventions.decimalMark(this.binding.index, `${number.value} or ${number.grouped}`);
    if (mark instanceof Fault) return mark;
    return mark === number.mark ? decimal : grouped;
  }

  private withUnit(value: string, { unit }: WrittenNumber): Reading | Fault {
    const { field, unit: headerUnit } = this.binding;
    if (unit === '%') {
      if (field.type === 'percent') return this.checked(value);
      if (field.type === 'decimal') return this.checked(new Decimal(value).div(100).toString());
      return new Fault('invalid_number', 'is a percentage, which this column does not take');
    }
    if (field.type !== 'amount') {
      if (unit && (field.type !== 'decimal' || unit === 'FRF')) {
        return new Fault('invalid_number', 'is a sum of money, which this column does not take');
      }
      return this.checked(field.type === 'integer' ? Number(value) : value);
    }
    if (unit && headerUnit && unit !== headerUnit) {
      return new Fault('conflicting_currency', `is not in the ${headerUnit} that its header announces`);
    }
    if (/\.\d{3}/.test(value)) return new Fault('invalid_value', 'has more than two decimals: round it to the cent');
    return this.checked(value, unit ?? (headerUnit as Currency | undefined));
  }
}
