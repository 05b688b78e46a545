import type { Explanation, Figures } from '../../kernel/explanation.js';

/** After "the", a name is a word of the sentence. */
const NAME = /(?<!\bthe )\b[A-Za-z]\w*/g;

/** The steps of a formula with its numbers put in: `loss = 3052.80 − 1607.24 = 1445.56`. */
export function fillFormula({ formula, inputs, parameters }: Explanation): string[] {
  const figures = new Map(Object.entries<Figures[string]>({ ...parameters, ...inputs }));
  const fill = (text: string): string =>
    text.replace(NAME, (name) => {
      const value = String(figures.get(name) ?? name);
      return value.startsWith('-') ? `(${value})` : value;
    });
  return formula.split('; ').map((step) => {
    const [, name, definition] = /^(\w+) = (.*)$/.exec(step) ?? [];
    if (name === undefined || definition === undefined) return fill(step);
    const end = endOfExpression(definition);
    const [expression, remark] = [fill(definition.slice(0, end)), fill(definition.slice(end))];
    const result = figures.has(name) ? String(figures.get(name)) : expression;
    if (definition.startsWith('the ')) return `${name} = ${result}: ${definition}`;
    return `${name} = ${expression}${result === expression ? '' : ` = ${result}`}${remark}`;
  });
}

/** A comma outside brackets starts a remark in words. */
function endOfExpression(text: string): number {
  for (let index = 0, depth = 0; index < text.length; index++) {
    if (text[index] === '(') depth++;
    if (text[index] === ')') depth--;
    if (text[index] === ',' && depth === 0) return index;
  }
  return text.length;
}
