import { FORMATS, isDate, readDate, readDecimal } from '../../console/src/i18n/formats.js';

const plain = (text) => text.replace(/\s/g, ' ');

test('an amount that no float can hold is shown to the cent', () => {
  expect(FORMATS.en.amount('999999999999999.99')).toBe('€999,999,999,999,999.99');
  expect(plain(FORMATS.fr.amount('-900719925474099.31'))).toBe('-900 719 925 474 099,31 €');
});

test('ratios, decimals and dates are written as each language does', () => {
  expect([FORMATS.en.ratio('12.5'), plain(FORMATS.fr.ratio('0.155'))]).toEqual(['1,250%', '15,5 %']);
  expect(plain(FORMATS.fr.decimal('1723.00'))).toBe('1 723,00');
  expect([FORMATS.fr.date('2001-02-01'), FORMATS.fr.month('2001-02')]).toEqual(['01/02/2001', 'févr. 2001']);
});

test.each([
  ['1 234,50 €', 'fr', '1234.50'],
  ['1,234.50', 'en', '1234.50'],
  // These two are left for the server to refuse: dropping the comma would multiply them.
  ['12,50', 'en', '12,50'],
  ['0,125', 'en', '0,125'],
])('%s typed in %s is sent as %s', (typed, language, sent) => {
  expect(readDecimal(typed, language)).toBe(sent);
});

test('a date is typed day first or in ISO form, and must exist', () => {
  expect(['1/2/2001', '01.02.2001', ' 2001-02-01'].map(readDate)).toEqual(Array(3).fill('2001-02-01'));
  expect(['2000-02-29', '2001-02-29', '4549'].map(isDate)).toEqual([true, false, false]);
});
