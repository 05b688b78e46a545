import { textTable } from '../src/kernel/text.js';
import { compare, type Pair } from './measuring.js';

type Target = { readonly atLeast: number } | { readonly atMost: number };

const shown = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 3 });

/** Each figure beside its baseline, for people and as JSON. */
export class Results {
  readonly json: Record<string, unknown> = {};
  private readonly rows: string[][] = [];
  private readonly notes: string[] = [];

  ratio(key: string, label: string, pairs: readonly Pair[], target: Target): void {
    const { figure, baseline, ratio } = compare(pairs);
    const [wanted, isMet] =
      'atLeast' in target
        ? [`>= ${target.atLeast}`, ratio >= target.atLeast]
        : [`<= ${target.atMost}`, ratio <= target.atMost];
    this.json[key] = Number(ratio.toFixed(3));
    this.rows.push([label, shown(figure), shown(baseline), ratio.toFixed(2), wanted, isMet ? 'met' : 'MISSED']);
  }

  note(key: string, value: object, text: string): void {
    this.json[key] = value;
    this.notes.push(text);
  }

  toString(): string {
    const numbers = ['Soutien', 'baseline', 'ratio', 'target'].map((header) => ({ header, right: true }));
    return [textTable([{ header: 'figure' }, ...numbers, { header: '' }], this.rows), ...this.notes].join('\n');
  }
}
