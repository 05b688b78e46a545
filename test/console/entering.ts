/** The ways in which facts enter the book. `session` gives the app and the tab, once they have started. */
export function describeEntering(session) {
  describe('entering facts', () => {
    let app, tab, page;
    beforeAll(() => {
      ({ app, tab } = session());
      page = tab.page;
    });
    const get = async (path) => (await app.request('GET', `/v1/${path}`)).body;
    const dialog = () => page.getByRole('dialog');
    const expectAccessible = async (name) => expect(await tab.inspect(name)).toEqual([]);

    it('names each bad row of a file, previews the mended one, and records it when confirmed', async () => {
      const choose = (amount) => {
        const text =
          `reference;collector_id;date;montant\nI1;CIL-NORD;15/01/2002;1 234,50\n` +
          `I2;CIL-NORD;16/01/2002;${amount}\n`;
        return page
          .locator('input[type=file]')
          .setInputFiles({ name: 'payments.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
      };
      const imported = async () => (await app.report('payments')).filter(({ reference }) => /^I\d/.test(reference));
      await tab.go('/imports');
      await choose('douze');
      await tab.see('Rows to mend');
      expect(await tab.rows('douze')).toEqual([['payments.csv', '3', 'montant', expect.stringContaining('douze')]]);
      expect(await tab.button('Confirm the import').count()).toBe(0);
      await expectAccessible('flow import refused');

      await choose('12,00');
      await tab.see('The files are sound');
      await tab.see('montant → amount');
      await expectAccessible('flow import checked');
      expect(await imported()).toEqual([]);
      await tab.button('Confirm the import').click();
      await tab.see('The import is recorded');
      expect(await imported()).toMatchObject([{ amount: '1234.50' }, { amount: '12.00' }]);
    });

    it('previews and records a declaration by the keyboard alone', async () => {
      const { keyboard } = page;
      await tab.go('/loans/T-NEW');
      await tab.tabTo('Declare');
      await keyboard.press('Enter');
      await page.locator('select:focus').waitFor();
      await keyboard.press('Tab');
      await keyboard.type('31/02/2002\n');
      await dialog().locator('[name=date][aria-invalid=true]').waitFor();
      await expectAccessible('flow declaration refused');

      await keyboard.press('ControlOrMeta+a');
      await keyboard.type('10/01/2002\n');
      await tab.see('Effect on the loan');
      // Art. 1-4 and 1-5-1: half of the second instalment due after 25 January.
      expect(await tab.rows('To pay on', dialog())).toEqual([['To pay on 05/03/2002', '€600.00', '€300.00']]);
      expect((await get('loans/T-NEW')).declarations).toEqual([]);
      await expectAccessible('flow declaration previewed');

      await tab.tabTo('Confirm');
      await keyboard.press('Enter');
      await tab.see('Recorded.');
      await keyboard.press('Escape');
      await tab.see('€300.00 to pay of €600.00');
      expect(await page.evaluate('document.activeElement.textContent')).toBe('Declare');
      expect((await get('loans/T-NEW')).declarations).toMatchObject([{ type: 'claim', date: '2002-01-10' }]);
    });

    it('matches a bank movement to a collector', async () => {
      await tab.go('/bank');
      await page.getByRole('row').filter({ hasText: '€12.34' }).getByRole('button', { name: 'Match' }).click();
      await dialog().getByLabel('Collector').fill('CIL-NORD');
      for (const name of ['Preview', 'Confirm', 'Done']) await tab.button(name).click();
      expect(await app.report('payments')).toContainEqual(
        expect.objectContaining({ collectorId: 'CIL-NORD', amount: '12.34' }),
      );
    });

    it('creates a token, but not by a double click on Preview', async () => {
      const created = async () => (await get('tokens')).items.filter(({ name }) => name === 'reader');
      await tab.go('/tokens');
      await tab.button('Create a token').click();
      await dialog().getByLabel('Name').fill('reader');
      await tab.button('Preview').click();
      await tab.button('Confirm').dispatchEvent('click', { detail: 2 });
      await tab.settled();
      expect(await created()).toEqual([]);

      await tab.button('Confirm').click();
      const token = await dialog().locator('pre').innerText();
      expect((await app.request('GET', '/v1/me', { token })).body).toMatchObject({ name: 'reader', role: 'operator' });
      await tab.button('Done').click();
    });
  });
}
