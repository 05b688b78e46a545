import { strFromU8, unzipSync } from 'fflate';
import { writeTable, type OutputTable } from '../../src/intake/write-table.js';

const table: OutputTable = {
  title: 'Calls: 1999/2000',
  columns: [
    { header: 'name', type: 'text' },
    { header: 'amount', type: 'amount' },
    { header: 'due', type: 'date' },
    { header: 'month', type: 'month' },
  ],
  rows: [
    ['=1+1', '-1234.50', '1999-03-31', '2001-06'],
    ['Île, "Est"', '=2', undefined, undefined],
  ],
};

describe('writing a table', () => {
  it('keeps text as text and negative amounts as numbers in CSV', async () => {
    expect((await writeTable(table, { format: 'csv' })).toString()).toBe(
      `name,amount,due,month\n'=1+1,-1234.50,1999-03-31,2001-06\n"Île, ""Est""",'=2,,\n`,
    );
  });

  it('gives French Excel what it opens', async () => {
    expect((await writeTable(table, { format: 'csv', locale: 'fr' })).toString()).toBe(
      `\uFEFFname;amount;due;month\r\n'=1+1;-1234,50;31/03/1999;06/2001\r\n"Île, ""Est""";'=2;;\r\n`,
    );
  });

  it('writes typed cells and no formula in a workbook', async () => {
    const parts = unzipSync(await writeTable(table, { format: 'xlsx' }));
    const sheet = strFromU8(parts['xl/worksheets/sheet1.xml']);
    expect(sheet).not.toContain('<f>');
    expect(sheet).toContain('<v>-1234.5</v>');
    expect(sheet).toContain('<v>36250</v>');
    expect(strFromU8(parts['xl/sharedStrings.xml'])).toContain('=1+1');
  });
});
