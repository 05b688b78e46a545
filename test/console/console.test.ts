import { readFileSync } from 'node:fs';
import { listen } from '../../src/cli/serve.cli.js';
import { SetClock, startApp } from '../support/app.js';
import { describeInBrowser, openTab } from './browser.js';
import { describeEntering } from './entering.js';
import { fillBook, loan, MARKUP } from './invented-book.js';
import { DETAILS, SCREENS, walk } from './screens.js';

// The tests of this file follow one book through its life, in order.
describeInBrowser('the console', () => {
  const clock = new SetClock('2026-06-30T10:00:00Z');
  let app, tab, page;
  beforeAll(async () => {
    app = await startApp({ workers: true, clock });
    tab = await openTab(await listen(app.nest, { port: 0, host: '127.0.0.1' }));
    page = tab.page;
  });
  afterEach(() => expect(tab.faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await tab?.close();
    await app.close();
  });

  const get = async (path) => (await app.request('GET', `/v1/${path}`)).body;
  const signIn = async (...who) => tab.signIn(await app.tokenFor(...who));
  const dialog = () => page.getByRole('dialog');
  const menu = () => page.getByRole('navigation').getByRole('link').allInnerTexts();
  const expectAccessible = async (name) => expect(await tab.inspect(name)).toEqual([]);
  const alerts = () => page.getByRole('alert').allInnerTexts();

  const noAlert = async (address) => expect([address, await alerts()]).toEqual([address, []]);

  describe('on an empty book', () => {
    it('refuses a wrong token, and takes a pasted one', async () => {
      await tab.go('/');
      await page.getByLabel('Access token').fill('wrong');
      await page.keyboard.press('Enter');
      await page.getByRole('alert').waitFor();
      await expectAccessible('error sign-in');
      await page.getByLabel('Access token').fill(await app.tokenFor('admin'));
      await page.keyboard.press('Enter');
      await tab.see('First steps');
    });

    it('takes a token from a link out of the address, and forgets it on signing out', async () => {
      await tab.go(`token=${await app.tokenFor('auditor')}`);
      await tab.see('test-auditor');
      expect(page.url()).not.toContain('token');
      await tab.button('Sign out').click();
      await page.getByLabel('Access token').waitFor();
      expect(await page.evaluate('sessionStorage.length + localStorage.length')).toBe(0);
    });

    it('would notice an inline script, an inline style or a nameless button', async () => {
      await page.evaluate(`for (const tag of ['script', 'style', 'button']) {
        document.body.append(Object.assign(document.createElement(tag), { textContent: tag === 'button' ? '' : 'a' }));
      }`);
      expect(await tab.inspect('planted')).toEqual([expect.stringContaining('button-name')]);
      expect(tab.faults.splice(0)).toEqual(['Blocked by script-src-elem: inline', 'Blocked by style-src-elem: inline']);
    });

    it('shows every screen, accessibly', async () => {
      await signIn('admin');
      expect(await menu()).toHaveLength(SCREENS.length);
      expect(await walk(tab, 'empty', SCREENS, { check: noAlert })).toEqual([]);
    }, 300_000);
  });

  describe('on a full book', () => {
    beforeAll(async () => {
      await fillBook(app);
      await signIn('admin');
    });

    it('shows every screen and tab, accessibly', async () => {
      expect(await walk(tab, 'full', [...SCREENS, ...DETAILS], { withTabs: true, check: noAlert })).toEqual([]);
    }, 300_000);

    it('shows markup in a name as text', async () => {
      await tab.go('/collectors');
      await tab.see(MARKUP);
      await page.getByRole('link', { name: 'CIL/MARKUP' }).click();
      await page.getByRole('heading', { name: MARKUP }).waitFor();
      expect(await page.locator('main img, main b').count()).toBe(0);
    });

    describeEntering(() => ({ app, tab }));

    it('explains a subsidy, down to the event of the claim', async () => {
      await tab.go('/loans/T-RELIEF');
      // Art. 2: two months of 300 lose less interest than the floor of 2,500 francs.
      await page.getByRole('row').getByRole('button', { name: '€381.12' }).click();
      await tab.see(/^Article 2/, dialog());
      await tab.see('subsidyFloor', dialog());
      await expectAccessible('flow explanation');
      await tab.button('10/01/2001 · Declaration received').click();
      await tab.see('SHA-256', dialog());
      await expectAccessible('flow event');
      await page.keyboard.press('Escape');
    });

    it('explains every headline figure', async () => {
      for (const address of ['/generations/1999', '/collectors/CIL-NORD', '/treasury', '/capital/SME-1']) {
        await tab.go(address);
        const figures = await page.locator('.tiles .figure').all();
        expect(figures.length).toBeGreaterThan(3);
        for (const figure of figures) {
          await figure.click();
          await dialog().waitFor();
          await tab.settled();
          await noAlert(address);
          await page.keyboard.press('Escape');
        }
      }
    });

    it('travels to a past date and to a past state of knowledge, read-only', async () => {
      const travel = async (label, value) => {
        await tab.button('Time travel').click();
        await dialog().getByLabel(label).fill(value);
        await page.keyboard.press('Enter');
        await tab.button('Back to the present').waitFor();
        await tab.settled();
      };
      await tab.go('/loans?search=T-RELIEF');
      await travel('As of', '31/01/2001');
      await page.getByRole('link', { name: 'T-RELIEF' }).click();
      await tab.see('Timeline');
      expect([await tab.fact('Deferred'), await tab.fact('Subsidies')]).toEqual(['€300.00', '€0.00']);
      expect(await tab.button('Declare').count()).toBe(0);
      await expectAccessible('flow past');
      await tab.button('Back to the present').click();
      await tab.settled();
      expect([await tab.fact('Deferred'), await tab.fact('Subsidies')]).toEqual(['€600.00', '€381.12']);

      const { position } = await get('calendar');
      await app.record('loans', loan('T-LATE'));
      await tab.go('/loans?search=T-LATE');
      await page.getByRole('link', { name: 'T-LATE' }).waitFor();
      await travel('As known at', String(position));
      await tab.see('No loan matches');
    });

    it('draws each tranche as wide as the losses that it takes, and the riskiest tallest', async () => {
      await tab.go('/capital/SME-1');
      const bars = page.locator('.recharts-reference-area-rect');
      await bars.first().waitFor();
      const [senior, mezzanine, junior] = await Promise.all(
        (await bars.all()).map((bar) =>
          bar.evaluate((path) => {
            const { width, height } = path.getBBox();
            return { width, height };
          }),
        ),
      );
      expect([senior.width / junior.width, mezzanine.width / junior.width]).toEqual([
        expect.closeTo(16),
        expect.closeTo(3),
      ]);
      expect(junior.height).toBeGreaterThan(mezzanine.height);
      expect(mezzanine.height).toBeGreaterThan(senior.height);
    });

    it('compares two scenarios of a forecast', async () => {
      await tab.go('/forecast');
      await page.getByLabel('Up to').fill('31/12/2004');
      await page.getByLabel('Draws').fill('3');
      await page.getByRole('group', { name: 'Scenario 1' }).getByLabel('Yearly risk').fill('0');
      await page.getByRole('group', { name: 'Scenario 2' }).getByLabel('Yearly risk').fill('60');
      await tab.button('Run the forecast').click();
      await tab.see('The scenarios side by side');
      const subsidies = async (name) => Number((await tab.rows(name))[0][3].replace(/[€,]/g, ''));
      expect(await subsidies('Higher unemployment')).toBeGreaterThan(await subsidies('Current hypotheses'));
      await page.getByText('Chance of breaching').last().scrollIntoViewIfNeeded();
      await expectAccessible('flow forecast');
    });

    it('rehearses a year end without booking it, then runs, seals and verifies it', async () => {
      await tab.go('/year-end');
      await tab.button('Rehearse').click();
      await tab.see('What it would decide');
      await tab.see('Generation sized · Corrected');
      await expectAccessible('flow rehearsal');
      expect((await get('calendar')).closedUntil).toBe('2001-12-31');

      await tab.button('Close up to 31/12/2002').click();
      await tab.see('Every day up to 31/12/2002 is closed');
      await tab.see('Closed up to 31/12/2002', page.getByRole('banner'));

      await tab.go('/audit?tab=seals');
      const saved = page.waitForEvent('download');
      await page.getByRole('row').filter({ hasText: /^2002/ }).getByRole('button').click();
      expect(JSON.parse(readFileSync(await (await saved).path(), 'utf8'))).toEqual(await get('seals/2002'));
      await tab.go('/audit?tab=verification');
      await tab.button('Verify').click();
      await tab.see('The book is sound');
      await expectAccessible('flow verification');
    });

    it('speaks French, with French numbers', async () => {
      await tab.go('/loans/T-RELIEF');
      await tab.button('Français').click();
      await tab.see('Chronologie');
      expect(await tab.fact('Subventions')).toMatch(/^381,12\s€$/);
      expect(await page.getAttribute('html', 'lang')).toBe('fr');
      await tab.button('English').click();
    });

    it('shows a lender and a collector only their own screens, and all of those work', async () => {
      await signIn('lender', 'BANK-T');
      expect(await menu()).toEqual(['Loans', 'Import', 'State guarantees', 'Capital', 'Reports']);
      for (const address of ['/loans/T-RELIEF', '/imports', '/guarantees', '/capital', '/reports', '/audit']) {
        await tab.go(address);
        await noAlert(address);
      }
      await tab.see('Page not found');

      await signIn('collector', 'CIL-NORD');
      expect(await menu()).toEqual(['Collectors', 'Import', 'Reports']);
      await page.getByRole('heading', { name: /du Nord/ }).waitFor();
      for (const other of await page.getByRole('tab').all()) {
        await other.click();
        await tab.settled();
        await noAlert('collector');
      }
    });

    it('holds a change of weight until a second person approves it', async () => {
      clock.set('2003-01-01T10:00:00Z');
      expect((await app.request('POST', '/v1/go-live')).status).toBe(201);
      const weight = async () => (await get('collectors/CIL-NORD')).weight;
      await signIn('operator');
      await tab.go('/collectors/CIL-NORD');
      await tab.button('Change weight or details').click();
      await dialog().getByLabel('Weight').fill('31.5');
      for (const name of ['Preview', 'Confirm']) await tab.button(name).click();
      await tab.see('Sent for approval');
      expect(await weight()).not.toBe('31.5');

      await signIn('approver');
      await tab.go('/approvals');
      await expectAccessible('flow approvals');
      await page.getByRole('link', { name: /CIL-NORD/ }).click();
      await tab.see('Weight recorded');
      await expectAccessible('flow request');
      for (const name of ['Approve', 'Preview', 'Confirm', 'Done']) await tab.button(name).click();
      await tab.see('What it booked');
      expect(await weight()).toBe('31.5');
    });

    it('says on every screen that the server failed, and recovers', async () => {
      const json = { type: 'about:blank', title: 'Failed', status: 500, code: 'failed', detail: 'Invented failure.' };
      await page.route(/\/v1\/(?!me$)/, (route) =>
        route.fulfill({ status: 500, contentType: 'application/problem+json', json }),
      );
      await signIn('admin');
      const check = async (address) =>
        expect([address, (await alerts())[0]]).toEqual([address, expect.stringContaining(json.detail)]);
      expect(await walk(tab, 'error', [...DETAILS, ...SCREENS], { check })).toEqual([]);
      await page.unrouteAll();
      await tab.button('Try again').click();
      await page.getByRole('cell', { name: 'test-approver' }).waitFor();
    }, 300_000);
  });
});
