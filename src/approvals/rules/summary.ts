const LONGEST = 200;

/** A command on one line, for lists: "correct-fact: kind payments, reference VIR1, reason Entered twice". */
export function summarise(title: string, input: unknown): string {
  const characters = Array.from([title, fieldsOf(input).join(', ')].filter(Boolean).join(': '));
  return characters.length > LONGEST ? `${characters.slice(0, LONGEST - 1).join('')}…` : characters.join('');
}

function fieldsOf(input: unknown): string[] {
  if (typeof input !== 'object' || input === null) return [];
  return Object.entries(input).flatMap(([field, value]) =>
    ['string', 'number', 'boolean'].includes(typeof value) ? [`${field} ${String(value)}`] : fieldsOf(value),
  );
}
