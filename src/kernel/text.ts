/** `collectorId` gives `collector_id`, and `euribor3mPct` gives `euribor_3m_pct`. */
export function snakeCase(name: string): string {
  return name.replace(/(?<=[a-z])\d+|[A-Z]/g, (part) => `_${part.toLowerCase()}`);
}

/** Aligned columns for a terminal. Control characters are dropped, so that a cell cannot drive it. */
export function textTable(
  columns: readonly { readonly header: string; readonly right?: boolean }[],
  rows: readonly (readonly (string | number | undefined)[])[],
): string {
  const body = rows.map((row) => row.map((cell) => String(cell ?? '').replace(/\p{Cc}/gu, ' ')));
  const widths = columns.map(({ header }, index) =>
    body.reduce((width, row) => Math.max(width, row[index]?.length ?? 0), header.length),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, index) => cell[columns[index]?.right ? 'padStart' : 'padEnd'](widths[index] ?? 0))
      .join('  ')
      .trimEnd();
  const lines = [columns.map(({ header }) => header), widths.map((width) => '-'.repeat(width)), ...body];
  return `${lines.map(line).join('\n')}\n`;
}

export function yesOrNo(flag: boolean): string {
  return flag ? 'yes' : 'no';
}
