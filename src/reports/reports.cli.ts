import { Option } from 'commander';
import { extname } from 'node:path';
import { collect, parseOptions, viewpointOptions, type CliPlugin } from '../cli/cli.js';
import { textTable } from '../kernel/text.js';
import { renderReport } from './render-report.js';
import { LOCALES, REPORT_FORMATS, reportQuerySchema, type ReportFormat } from './report.schemas.js';
import { Reports } from './reports.js';

export const reportCommands: CliPlugin = (cli) => {
  const command = cli.program
    .command('report')
    .description('print or save a report; with no name, list the reports')
    .argument('[name]', 'statement, sizings, calls, subsidies, refunds...')
    .addOption(new Option('--format <format>', "table, or what --out's extension says").choices(REPORT_FORMATS))
    .addOption(new Option('--locale <locale>', 'fr gives the CSV that French Excel opens').choices(LOCALES))
    .option('--out <file>', 'write to this file instead of standard output')
    .option('--where <column=value>', 'keep the rows with this value; may be repeated', collect)
    .addHelpText(
      'after',
      '\nExample:\n  soutien report calls --where generation=1999 --as-of 2004-12-31 --out calls.csv',
    );

  viewpointOptions(command).action(async (name: string | undefined, options: { out?: string; format?: string }) => {
    const { out, format = formatOf(out), ...selection } = options;
    const query = parseOptions(reportQuerySchema, { ...selection, format });
    await cli.withApp(async ({ app, caller }) => {
      const reports = app.get(Reports);
      if (name !== undefined)
        return cli.deliver(await renderReport(await reports.read(name, query, caller), query), out);
      const rows = reports.list(caller).map((report) => [report.name, report.summary]);
      return cli.print(textTable([{ header: 'report' }, { header: 'one row for each' }], rows));
    });
  });
};

function formatOf(file: string | undefined): ReportFormat {
  return REPORT_FORMATS.find((format) => `.${format}` === extname(file ?? '').toLowerCase()) ?? 'table';
}
