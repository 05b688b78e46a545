import { renderPdf } from '../../src/documents/pdf/render.js';
import { figure, longDate, spacedIban } from '../../src/documents/rules/french.js';
import { figureColumn, heading, paragraph, table, textColumn } from '../../src/documents/rules/paper.js';
import { describeWithPoppler, pagesOf, textOf } from './pdf-text.js';

const render = (...blocks) =>
  renderPdf(
    { fileName: 'essai', title: 'Essai', subtitle: 'Inventé', day: '2001-06-30', blocks },
    { letterhead: ['Fonds'], knownAt: 1 },
  );
const numbered = (count) => Array.from({ length: count }, (_, k) => [`ligne-${k}.`, '1,00']);
const COLUMNS = [textColumn('Intitulé'), figureColumn('Somme')];

describe('French formats', () => {
  const spaced = (text) => text.replace(/\s/g, ' ');

  it.each(['0.05', '-999.99', '1000.00', '-1234567.80', '999999999999999.99'])('write %s as Intl does', (amount) => {
    const expected = new Intl.NumberFormat('fr-FR', { minimumFractionDigits: 2 }).format(amount);
    expect(spaced(figure(amount))).toBe(spaced(expected));
  });

  it('give dates and IBANs as a letter does', () => {
    expect(['2000-08-01', '2000-02-29'].map(longDate).map(spaced)).toEqual(['1er août 2000', '29 février 2000']);
    expect(spaced(spacedIban('FR1420041010050500013M02606'))).toBe('FR14 2004 1010 0505 0001 3M02 606');
  });
});

describeWithPoppler('a page', () => {
  it('keeps a name as text, whatever it holds', async () => {
    const name = String.raw`Œuvre (Ÿ) \) Tj ET <b>&amp; 100 % Ça`;
    const text = textOf(await render(paragraph(name, 'e\u0301te\u0301')));
    expect(text).toContain(`${name} été`);
    expect(text).not.toContain('Faute');
  });

  it('says so when the font lacks a character', async () => {
    const text = textOf(await render(table(COLUMNS, [['Ștefan Łod 住 🏠', '1']])));
    expect(text).toContain('Stefan [U+0141]od [U+4F4F] [U+1F3E0]');
    expect(text).toMatch(/Faute d’exister dans la police.*S pour U\+0218.*numéro Unicode/);
  });

  it('carries a long table over, under its headers, and loses no row', async () => {
    const pages = pagesOf(await render(table(COLUMNS, numbered(120), ['Total', '120,00'])));
    expect(pages.length).toBeGreaterThan(2);
    pages.forEach((page, index) => {
      expect(page).toContain('Intitulé Somme ligne-');
      expect(page).toContain(`Page ${index + 1} sur ${pages.length}`);
    });
    expect(pages.join().match(/ligne-\d+\./g)).toEqual(numbered(120).map(([label]) => label));
  });

  it('never ends with a heading, nor starts with a total', async () => {
    for (let rows = 26; rows <= 35; rows++) {
      const first = table(COLUMNS, numbered(rows), ['Total', '']);
      const text = pagesOf(await render(first, heading('Suite'), table(COLUMNS, numbered(3)))).join('|');
      expect(text).toContain(`ligne-${rows - 1}. 1,00 Total`);
      expect(text).toContain('Suite Intitulé Somme ligne-0.');
    }
  });
});
