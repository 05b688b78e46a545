import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];
const FLAGS = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];

const executablePath =
  process.env.SOUTIEN_BROWSER ??
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** `describe`, skipped with a word of explanation where there is no browser. */
export function describeInBrowser(name, body) {
  if (executablePath && existsSync(executablePath)) return describe(name, body);
  const why = 'skipped: no Chromium is on PATH or at SOUTIEN_BROWSER';
  process.stderr.write(`The browser tests were ${why}.\n`);
  return describe.skip(`${name} (${why})`, body);
}

/** One tab on the console. `faults` gathers script errors, breaches of the policy and requests to other origins. */
export async function openTab(origin) {
  const browser = await chromium.launch({ executablePath, args: FLAGS });
  const options = { locale: 'en-GB', timezoneId: 'America/New_York', reducedMotion: 'reduce' };
  const page = await browser.newPage({ ...options, viewport: { width: 1360, height: 850 } });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => new URL(request.url()).origin === origin || faults.push(request.url()));
  await page.exposeFunction('reportFault', (fault) => faults.push(fault));
  await page.addInitScript(`addEventListener('securitypolicyviolation', (event) =>
    reportFault('Blocked by ' + event.effectiveDirective + ': ' + event.blockedURI))`);
  await page.addInitScript({ path: require.resolve('axe-core/axe.min.js') });

  const tab = {
    page,
    faults,
    close: () => browser.close(),
    button: (name) => page.getByRole('button', { name, exact: typeof name === 'string' }),
    see: (text, within = page) => within.getByText(text).first().waitFor(),
    /** The value beside a label. */
    fact: (label) => page.locator(`dt:text-is("${label}") + dd`).first().innerText(),
    /** The cells of each row that holds a text. */
    rows: async (hasText, within = page) =>
      (await within.getByRole('row').filter({ hasText }).allInnerTexts()).map((row) => row.trim().split(/\s*\t\s*/)),

    /** Waits until nothing has been loading for a few frames. */
    settled: () =>
      page.evaluate(`new Promise((resolve) => {
        let calm = 0;
        const look = () => {
          const busy = !document.querySelector('h1') || document.querySelector('[aria-busy=true], [role=progressbar]');
          calm = busy ? 0 : calm + 1;
          if (calm > 3) resolve();
          else requestAnimationFrame(look);
        };
        look();
      })`),

    async go(address) {
      await page.goto(`${origin}/#${address}`);
      await tab.settled();
    },

    /** Loads the page afresh, so that nothing read before is shown. */
    async signIn(token) {
      await page.goto('about:blank');
      await tab.go(`token=${token}`);
    },

    /** Presses Tab until the focus is on a control with this text. */
    async tabTo(text) {
      for (let presses = 0; presses < 80; presses++) {
        await page.keyboard.press('Tab');
        if ((await page.evaluate('document.activeElement.textContent')) === text) return;
      }
      throw new Error(`The keyboard does not reach "${text}".`);
    },

    /** What axe finds serious on the screen. With SOUTIEN_SCREENSHOTS, also saves it in that folder. */
    async inspect(name, within = 'html') {
      await tab.settled();
      const folder = process.env.SOUTIEN_SCREENSHOTS;
      if (folder) {
        mkdirSync(folder, { recursive: true });
        await page.screenshot({ path: join(folder, `${name.replace(/\W+/g, '-')}.png`) });
      }
      const { violations } = await page.evaluate(`axe.run('${within}', { resultTypes: ['violations'] })`);
      return violations
        .filter(({ impact }) => ['serious', 'critical'].includes(impact))
        .map(({ id, nodes }) => `${name}: ${id}: ${nodes[0].html}`);
    },
  };
  return tab;
}
