import { parseOptions, viewpointOptions, type CliPlugin } from '../cli/cli.js';
import { viewpointQuerySchema } from '../event-log/viewpoint.js';
import { renderReport } from '../reports/render-report.js';
import { Reports } from '../reports/reports.js';

export const treasuryCommands: CliPlugin = (cli) => {
  const command = cli.program.command('treasury').description('show the last liquidity test, holdings and pledges');

  viewpointOptions(command).action((options: unknown) => {
    const query = parseOptions(viewpointQuerySchema, options);
    return cli.withApp(async ({ app, caller }) => {
      for (const name of ['liquidity', 'holdings', 'pledges']) {
        const table = await app.get(Reports).read(name, query, caller);
        const rows = name === 'liquidity' ? table.rows.slice(-1) : table.rows;
        const text = await renderReport({ ...table, rows }, { format: 'table', locale: 'en' });
        await cli.print(`${name}\n${text.toString()}\n`);
      }
    });
  });
};
