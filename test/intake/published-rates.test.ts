import { readFileSync } from 'node:fs';
import { describeWithShared, sharedPath } from '../support/shared.js';
import { read, rowsOf } from './files.js';

// The layouts are the portals'; the values are invented.
const ECB_PORTAL = `"DATE","TIME PERIOD","Euribor 3-month - Historical close (FM.M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA)","Euribor 6-month - Historical close (FM.M.U2.EUR.RT.MM.EURIBOR6MD_.HSTA)","Euribor 1-year - Historical close (FM.M.U2.EUR.RT.MM.EURIBOR1YD_.HSTA)"
"2001-01-31","2001Jan","4.5","4.6","4.7"
"2001-02-28","2001Feb","4.125","4.2",""
`;
const ECB_API = `KEY,FREQ,REF_AREA,TIME_PERIOD,OBS_VALUE,OBS_STATUS,TITLE,UNIT
FM.M.U2.EUR.RT.MM.EURIBOR3MD_.HSTA,M,U2,2001-01,4.5,A,"Euribor 3-month, close",PCPA
FM.M.U2.EUR.RT.MM.EURIBOR1YD_.HSTA,M,U2,2001-01,-0.25,A,"Euribor 1-year, close",PCPA
`;
const WEBSTAT_WIDE = `\ufeffTitre :;Taux moyen des emprunts d'Etat;Autre taux
Code série :;FM.M.FR.EUR.FR2.MM.TME.HSTA;FM.M.FR.EUR.FR2.MM.TMO.HSTA
Unité :;Pourcentage (PC);Pourcentage (PC)
Magnitude :;Unités (0);Unités (0)
Méthode d'observation :;Moyenne (A);Moyenne (A)
Source :;Banque de France (FR2);Banque de France (FR2)
`;

describe('published rates', () => {
  it("load from the ECB's portal, monthly or daily", async () => {
    expect(await read('ECB Data Portal_20240101.csv', ECB_PORTAL)).toMatchObject({
      rows: [
        { month: '2001-01', euribor3mPct: '4.5', euribor12mPct: '4.7' },
        { month: '2001-02', euribor3mPct: '4.125' },
      ],
      warnings: expect.arrayContaining([expect.stringMatching(/EURIBOR6MD.*ignored/)]),
    });
    expect((await rowsOf('e.csv', ECB_PORTAL.replace(/2001(Jan|Feb)/g, '15 $1 2001')))[1].month).toBe('2001-02-15');
  });

  it("load from the ECB's API", async () => {
    expect(await rowsOf('data.csv', ECB_API)).toEqual([
      { month: '2001-01', euribor3mPct: '4.5' },
      { month: '2001-01', euribor12mPct: '-0.25' },
    ]);
  });

  it('load from Webstat, monthly or daily, and list their gaps', async () => {
    expect(
      await read('Webstat_Export.csv', `${WEBSTAT_WIDE}Avr 2001;5,125;9\nMars 2001;-;9\nJanv 2001;5,1;9\n`),
    ).toMatchObject({
      rows: [
        { month: '2001-04', tmePct: '5.125' },
        { month: '2001-01', tmePct: '5.1' },
      ],
      warnings: expect.arrayContaining(['TME has no value for 2001-02 to 2001-03.']),
    });
    expect(await rowsOf('w.csv', `${WEBSTAT_WIDE}31/01/2001;5,1;9\n28/01/2001;ND;\n`)).toEqual([
      { month: '2001-01-31', tmePct: '5.1' },
    ]);
  });

  it('take their name from --series or the file name, and are refused without one', async () => {
    const plain = 'date,value\n2001-01-02,4.5\n';
    expect((await read('x.csv', plain)).problems).toMatchObject([{ message: expect.stringContaining('--series') }]);
    expect(await rowsOf('x.csv', plain, { series: 'euribor_12m' })).toMatchObject([{ euribor12mPct: '4.5' }]);
    expect(await rowsOf('Euribor 3 mois.csv', plain)).toMatchObject([{ euribor3mPct: '4.5' }]);
    expect((await read('x.csv', plain, { series: 'libor' })).problems).toMatchObject([{ code: 'unknown_series' }]);
  });

  it('are never taken for another rate than the one they name', async () => {
    const sixMonths = 'date,rate,maturity_level\n2001-01-02,4.5,6m\n';
    expect((await read('x.csv', sixMonths, { series: 'euribor_3m' })).problems).toMatchObject([
      { code: 'unknown_series' },
    ]);
    const two = 'date,AAA,BBB\n2001-01-02,4.5,5\n';
    expect((await read('x.csv', two, { series: 'tme' })).problems).toMatchObject([{ code: 'ambiguous_series' }]);
    expect(await rowsOf('rates.csv', two, { map: ['BBB=tme'] })).toEqual([{ month: '2001-01-02', tmePct: '5' }]);
  });

  it('are refused by quarter, or with a bad value', async () => {
    const { problems } = await read('e.csv', ECB_PORTAL.replace('2001Jan', '2001Q1').replace('4.125', 'x'));
    expect(problems).toMatchObject([{ line: 2 }, { line: 3 }]);
  });
});

describeWithShared('the public rate files', () => {
  const load = (name, options) => read(name, readFileSync(sharedPath('data/rates', name)), options);

  it.each([
    ['euribor-3m-monthly.csv', undefined, 328, { month: '1999-01-01', euribor3mPct: '3.245' }],
    ['euribor-12m-monthly_1999-2017.csv', undefined, 220, { month: '1999-01-01', euribor12mPct: '3.213' }],
    ['euribor-12m-monthly_2014-2026.csv', undefined, 149, { month: '2014-01-02', euribor12mPct: '0.555' }],
    ['IRLTLT01FRM156N.csv', 'tme', 781, { month: '1960-01-01', tmePct: '5.82' }],
  ])('%s loads unchanged', async (name, series, count, first) => {
    const { rows, problems } = await load(name, { series });
    expect([problems, rows.length, rows[0]]).toEqual([[], count, first]);
  });

  it('lists the month that the 3-month file lacks', async () => {
    expect((await load('euribor-3m-monthly.csv')).warnings).toContain('Euribor 3 months has no value for 2001-01.');
  });

  it("loads Webstat's long layout only once its series is named", async () => {
    expect((await load('webstat-long-layout.csv')).problems).toMatchObject([{ code: 'unknown_series' }]);
    const { rows, problems } = await load('webstat-long-layout.csv', { series: 'tme' });
    expect([problems, rows[0]]).toEqual([[], { month: '2024-07', tmePct: '3.64' }]);
  });
});
