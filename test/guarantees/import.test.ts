import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Importer } from '../../src/intake/importer.js';
import { range } from '../../src/kernel/collections.js';
import { asAdmin } from '../support/app.js';
import { guaranteeApp } from './support.js';

const api = guaranteeApp();

async function importFiles(files, submission = asAdmin) {
  const folder = await mkdtemp(join(tmpdir(), 'soutien-guarantees-'));
  try {
    for (const [name, lines] of Object.entries(files)) await writeFile(join(folder, name), lines.join('\r\n'));
    return await api.app.get(Importer).import([folder], submission);
  } finally {
    await rm(folder, { recursive: true });
  }
}

const FRENCH = {
  'pge-loans.csv': ["Prêteur;Prêt;Date d'octroi;Nominal;Taux de garantie initial", 'F;E1;25/05/2020;400 000,00;0,9'],
  'pge-entries 2022.csv': [
    "Prêteur;Prêt;Date d'effet;Nature;Montant",
    'F;E1;20/01/2022;cure;',
    'F;E1;20/01/2022;write_off;50 000,00',
    'F;E1;15/06/2021;advance;90 000,00',
    'F;E1;15/06/2021;default;',
  ],
};

test("French files, with the entries in reverse, give the note's first example, once", async () => {
  await importFiles(FRENCH);
  expect(await api.app.report('pge-loans')).toMatchObject([{ residualRate: '0.7714', band: '0.7' }]);
  expect((await importFiles(FRENCH)).status).toBe('unchanged');
});

test('Dutch files give case 4.34 (c)', async () => {
  await importFiles({
    'be-lenders.csv': ['Kredietgever;Marktaandeel;Ondernemingskredieten', 'B;2,5;9000000,00'],
    'kredieten.csv': [
      'Kredietgever;Krediet;Code kredietnemer;Toekenningsdatum;Vervaldag;Hoofdsom;KMO;Regeling gekozen;Omzet',
      'B;K1;N1;15/09/2020;15/09/2023;500000,00;true;true;2000000,00',
    ],
    'be-second-entries.csv': [
      'Kredietgever;Krediet;Datum;Soort;Bedrag;Rente;Pari passu',
      'B;K1;20/05/2022;recovery;170000,00;;',
      'B;K1;20/01/2022;default;500000,00;7500,00;',
      'B;K1;15/09/2020;guarantee;100000,00;;true',
    ],
    'be-second-calls.csv': ['Kredietgever;Datum aanspreking', 'B;15/01/2024'],
  });
  expect(await api.app.report('be-second-portfolios')).toMatchObject([
    { envelope: '250000000.00', loss: '287500.00', stateShare: '230000.00', callStatus: 'called' },
  ]);
});

const portfolio = (lenderIds) => ({
  'be-first-loans.csv': [
    'lender_id,loan_id,borrower_id,grant_date,maturity_date,principal',
    ...lenderIds.map((lenderId, index) => `${lenderId},L${index},N${index},2020-06-01,2021-06-01,100`),
  ],
});

test("one row of another lender's refuses a lender's whole file", async () => {
  const asLender = { caller: { name: 'desk', role: 'lender', party: 'B' } };
  await expect(importFiles(portfolio(['B', 'C']), asLender)).rejects.toMatchObject({
    problems: [{ code: 'forbidden', line: 3 }],
  });
  expect(await api.app.report('be-first-loans')).toEqual([]);
});

test('a portfolio is read whole, however many batches it takes', async () => {
  await importFiles(portfolio(range(1001).map(() => 'B')));
  expect(await api.get('be-first/portfolios/B')).toMatchObject({ loanCount: 1001, referenceAmount: '100100.00' });
});
