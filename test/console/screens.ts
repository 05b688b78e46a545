const words = (text) => text.trim().split(/\s+/);

export const SCREENS = words(`
  / /generations /loans /collectors /treasury /forecast /imports /bank /approvals /year-end /deliveries /guarantees
  /capital /reports /audit /tokens`);

export const DETAILS = words(`
  /generations/1999 /loans/T-RELIEF /collectors/CIL-NORD /capital/SME-1 /guarantees/pge/BANK-T/P1
  /guarantees/be-first/BANK-T/F1 /guarantees/be-second/BANK-T/S1`);

/** What axe finds on these screens, and on their other tabs if asked. */
export async function walk(tab, state, addresses, { withTabs = false, check }) {
  const found = [];
  for (const address of addresses) {
    await tab.go(address);
    const tabs = withTabs ? await tab.page.getByRole('tab').all() : [];
    for (const [index, other] of [undefined, ...tabs.slice(1)].entries()) {
      await other?.click();
      found.push(...(await tab.inspect(`${state} ${address} ${index}`, 'main')));
      await check(address);
    }
  }
  return found;
}
