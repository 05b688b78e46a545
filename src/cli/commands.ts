import { accessCommands } from '../access/access.cli.js';
import { accountingCommands } from '../accounting/accounting.cli.js';
import { approvalCommands } from '../approvals/approvals.cli.js';
import { auditCommands } from '../audit/audit.cli.js';
import { bankCommands } from '../bank/bank.cli.js';
import { calcCommands } from '../calc/calc.cli.js';
import { factCommands } from '../book/facts.cli.js';
import { calendarCommands } from '../calendar/calendar.cli.js';
import { capitalCommands } from '../capital/capital.cli.js';
import { documentCommands } from '../documents/documents.cli.js';
import { demoCommands } from '../demo/demo.cli.js';
import { fundCommands } from '../fund/fund.cli.js';
import { explainCommands } from '../explain/explain.cli.js';
import { forecastCommands } from '../forecast/forecast.cli.js';
import { intakeCommands } from '../intake/intake.cli.js';
import { noticeCommands } from '../notices/notices.cli.js';
import { reportCommands } from '../reports/reports.cli.js';
import { treasuryCommands } from '../treasury/treasury.cli.js';
import { worklistCommands } from '../worklist/worklist.cli.js';
import { serveCommands } from './serve.cli.js';
import type { Terminal } from './terminal.js';

/** In the order in which `--help` lists them. */
const PLUGINS: readonly ((terminal: Terminal) => void)[] = [
  demoCommands,
  intakeCommands,
  calendarCommands,
  reportCommands,
  serveCommands,
  factCommands,
  fundCommands,
  accessCommands,
  approvalCommands,
  worklistCommands,
  explainCommands,
  auditCommands,
  bankCommands,
  treasuryCommands,
  accountingCommands,
  documentCommands,
  noticeCommands,
  forecastCommands,
  calcCommands,
  capitalCommands,
];

export function addCommands(terminal: Terminal): void {
  for (const plugin of PLUGINS) plugin(terminal);
}
