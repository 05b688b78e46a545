import {
  IconBuildingBank,
  IconBuildingCommunity,
  IconCalendarCheck,
  IconChartAreaLine,
  IconChecks,
  IconFileImport,
  IconFingerprint,
  IconHome,
  IconKey,
  IconLayoutDashboard,
  IconReportAnalytics,
  IconSend,
  IconShieldCheck,
  IconStack2,
  IconTimeline,
  IconWallet,
  type Icon,
} from '@tabler/icons-react';
import type { ComponentType } from 'react';
import type { Role } from '../api/client';
import { ROLES, STAFF } from '../api/identity';
import type { NAVIGATION } from '../i18n/navigation';
import { Approval, Approvals } from '../screens/approvals';
import { Audit } from '../screens/audit/audit';
import { Bank } from '../screens/bank/bank';
import { Deal } from '../screens/capital/deal';
import { Deals } from '../screens/capital/deals';
import { Collector } from '../screens/collectors/collector';
import { Collectors } from '../screens/collectors/collectors';
import { Deliveries } from '../screens/deliveries';
import { Forecast } from '../screens/forecast/forecast';
import { Generation } from '../screens/generations/generation';
import { Generations } from '../screens/generations/generations';
import { FirstSchemeLoan } from '../screens/guarantees/first-scheme';
import { Guarantees } from '../screens/guarantees/guarantees';
import { PgeLoan } from '../screens/guarantees/pge';
import { SecondSchemeLoan } from '../screens/guarantees/second-scheme';
import { Imports, PastImport } from '../screens/imports/imports';
import { Loan } from '../screens/loans/loan';
import { Loans } from '../screens/loans/loans';
import { Overview } from '../screens/overview/overview';
import { Reports } from '../screens/reports/reports';
import { Tokens } from '../screens/tokens';
import { Treasury } from '../screens/treasury';
import { YearEnd } from '../screens/year-end/year-end';

interface Screen {
  readonly name: keyof typeof NAVIGATION;
  readonly group: keyof typeof NAVIGATION;
  readonly path: string;
  readonly icon: Icon;
  readonly roles: readonly Role[];
  /** By what follows `path`. */
  readonly routes: Readonly<Record<string, ComponentType>>;
}

const WITH_LENDERS: readonly Role[] = [...STAFF, 'lender'];

/** In the menu's order. A role's first screen is its home. */
export const SCREENS: readonly Screen[] = [
  { name: 'overview', group: 'fund', path: '/', icon: IconLayoutDashboard, roles: STAFF, routes: { '': Overview } },
  {
    name: 'generations',
    group: 'fund',
    path: '/generations',
    icon: IconTimeline,
    roles: STAFF,
    routes: { '': Generations, '/:year': Generation },
  },
  {
    name: 'loans',
    group: 'fund',
    path: '/loans',
    icon: IconHome,
    roles: WITH_LENDERS,
    routes: { '': Loans, '/:loanId': Loan },
  },
  {
    name: 'collectors',
    group: 'fund',
    path: '/collectors',
    icon: IconBuildingCommunity,
    roles: [...STAFF, 'collector'],
    routes: { '': Collectors, '/:collectorId': Collector },
  },
  { name: 'treasury', group: 'fund', path: '/treasury', icon: IconWallet, roles: STAFF, routes: { '': Treasury } },
  {
    name: 'forecast',
    group: 'fund',
    path: '/forecast',
    icon: IconChartAreaLine,
    roles: STAFF,
    routes: { '': Forecast },
  },
  {
    name: 'imports',
    group: 'operations',
    path: '/imports',
    icon: IconFileImport,
    roles: ROLES,
    routes: { '': Imports, '/:id': PastImport },
  },
  { name: 'bank', group: 'operations', path: '/bank', icon: IconBuildingBank, roles: STAFF, routes: { '': Bank } },
  {
    name: 'approvals',
    group: 'operations',
    path: '/approvals',
    icon: IconChecks,
    roles: STAFF,
    routes: { '': Approvals, '/:id': Approval },
  },
  {
    name: 'yearEnd',
    group: 'operations',
    path: '/year-end',
    icon: IconCalendarCheck,
    roles: STAFF,
    routes: { '': YearEnd },
  },
  {
    name: 'deliveries',
    group: 'operations',
    path: '/deliveries',
    icon: IconSend,
    roles: STAFF,
    routes: { '': Deliveries },
  },
  {
    name: 'guarantees',
    group: 'schemes',
    path: '/guarantees',
    icon: IconShieldCheck,
    roles: WITH_LENDERS,
    routes: {
      '': Guarantees,
      '/pge/:lenderId/:loanId': PgeLoan,
      '/be-first/:lenderId/:loanId': FirstSchemeLoan,
      '/be-second/:lenderId/:loanId': SecondSchemeLoan,
    },
  },
  {
    name: 'capital',
    group: 'schemes',
    path: '/capital',
    icon: IconStack2,
    roles: WITH_LENDERS,
    routes: { '': Deals, '/:dealId': Deal },
  },
  {
    name: 'reports',
    group: 'control',
    path: '/reports',
    icon: IconReportAnalytics,
    roles: ROLES,
    routes: { '': Reports },
  },
  { name: 'audit', group: 'control', path: '/audit', icon: IconFingerprint, roles: STAFF, routes: { '': Audit } },
  {
    name: 'tokens',
    group: 'control',
    path: '/tokens',
    icon: IconKey,
    roles: ['admin', 'auditor'],
    routes: { '': Tokens },
  },
];
