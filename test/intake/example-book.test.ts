import { readFileSync } from 'node:fs';
import { FactKinds } from '../../src/book/fact-kind.js';
import { fieldsOf } from '../../src/intake/headers/fields.js';
import { openTables } from '../../src/intake/open-tables.js';
import { writeTemplate } from '../../src/intake/template.js';
import { startApp } from '../support/app.js';
import { examplePath, expectExampleReports, importFiles, runUntil } from '../support/book.js';
import { describeWithShared } from '../support/shared.js';
import { fileOf, folderOf } from './files.js';
import { asFrenchExcel, asWorkbook, CLEAN, typedCells } from './save-as.js';

const NAMES = Object.keys(CLEAN);

let app;
beforeAll(async () => (app = await startApp()));
afterAll(() => app.close());

describe("among all the product's kinds", () => {
  const tablesOf = async (name, content) =>
    (await openTables({ path: fileOf(name, content), name }, app.get(FactKinds).all(), {})).tables;

  it.each(NAMES)('the headers of %s tell their kind', async (name) => {
    expect(await tablesOf('export.csv', CLEAN[name])).toMatchObject([{ kind: { name } }]);
  });

  it('each template is recognised with all its columns', async () => {
    for (const kind of app.get(FactKinds).all()) {
      const [table] = await tablesOf(`${kind.name}.csv`, await writeTemplate(kind, { format: 'csv', locale: 'fr' }));
      expect([table.kind.name, table.layout.columns.length]).toEqual([kind.name, fieldsOf(kind).length]);
    }
  });
});

describeWithShared('the example book', () => {
  const csvOf = (name) => readFileSync(examplePath(`${name}.csv`), 'utf8');
  const each = (entry) => Object.fromEntries(NAMES.map((name) => entry(name, csvOf(name))));

  it('gives the expected reports when saved by French Excel', async () => {
    const summary = await importFiles(app, folderOf(each((name, csv) => [`${name}.csv`, asFrenchExcel(csv)])));
    expect(summary.warnings).toEqual([]);
    await runUntil(app, '2024-12-31');
    await expectExampleReports(app);
  });

  it('gives them as workbooks, and one workbook of the other epoch or the clean files add nothing', async () => {
    const other = await startApp();
    try {
      await importFiles(other, folderOf(each((name, csv) => [`${name}.xlsx`, asWorkbook({ A: typedCells(csv) })])));
      const epoch = { date1904: true };
      const whole = fileOf(
        'book.xlsx',
        asWorkbook(
          each((name, csv) => [name, typedCells(csv, epoch)]),
          epoch,
        ),
      );
      expect(await importFiles(other, whole, examplePath())).toMatchObject({
        status: 'unchanged',
        tables: { length: 14 },
      });
      await runUntil(other, '2024-12-31');
      await expectExampleReports(other);
    } finally {
      await other.close();
    }
  });
});
