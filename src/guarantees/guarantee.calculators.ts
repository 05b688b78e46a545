import { z } from 'zod';
import { calculator, type Calculator } from '../kernel/calculator.js';
import { explanationSchema } from '../kernel/explanation.js';
import { amountField, dateField, positiveAmountField } from '../kernel/fields.js';
import { Money } from '../kernel/money.js';
import { Refusal } from '../kernel/refusal.js';
import { layeredLoss, layeredLossSchema } from './first-scheme/rules/layers.js';
import { lenderFigureFields } from './lenders/lender.schemas.js';
import { initialRateField } from './pge/rules/facts.js';
import { residualGuarantee, residualGuaranteeSchema } from './pge/rules/residual-guarantee.js';
import { orZero } from './rules/amounts.js';
import { yesNoField } from './rules/fields.js';
import { checkTerm } from './rules/history.js';
import { reasonSchema } from './rules/reason.js';
import { groupCap, groupHeadroom, lenderEnvelope } from './second-scheme/rules/ceilings.js';
import { secondSchemeExclusions } from './second-scheme/rules/eligibility.js';
import { creditFields, groupFigureFields } from './second-scheme/rules/facts.js';
import { loanLoss, loanLossSchema } from './second-scheme/rules/loss.js';
import { callDeadline } from './second-scheme/rules/parameters.js';
import { premium } from './second-scheme/rules/premium.js';

const pge = calculator({
  kind: 'pge',
  summary: "A French State-guaranteed loan's residual guarantee rate, eligibility and band",
  input: z.strictObject({
    outstanding: positiveAmountField.describe('The principal still due, after any write-off'),
    initialRate: initialRateField,
    advance: amountField.describe('What the State has advanced'),
    writtenOff: amountField.describe('The principal written off'),
    performing: yesNoField.optional().describe('true by default'),
  }),
  output: residualGuaranteeSchema,
  compute: ({ performing = true, ...balances }) => residualGuarantee({ ...balances, performing }),
});

const portfolio = calculator({
  kind: 'be-portfolio',
  summary: "Belgian first scheme: the State's layered share of a portfolio's loss",
  input: z.strictObject({
    portfolio: positiveAmountField.describe('The reference portfolio'),
    loss: amountField.describe('The loss on the whole portfolio'),
  }),
  output: layeredLossSchema,
  compute: (input) => {
    const [reference, loss] = [Money.of(input.portfolio), Money.of(input.loss)];
    if (loss.isAbove(reference)) {
      throw new Refusal('invalid_input', 'loss: must not be above the portfolio', { field: 'loss' });
    }
    return layeredLoss(reference, loss);
  },
});

const loss = calculator({
  kind: 'be-loss',
  summary: "Belgian second scheme: a loan's loss after other guarantors, and the State's share",
  input: z.strictObject({
    principal: positiveAmountField.describe('The principal due'),
    interest: amountField.describe('The interest and fees due, as an amount'),
    recoveries: amountField.describe("What the borrower's assets and collateral fetch"),
    guarantees: z
      .array(z.strictObject({ cover: amountField, pariPassu: yesNoField }))
      .max(100)
      .optional()
      .describe("The guarantees other than the State's"),
  }),
  output: loanLossSchema,
  compute: ({ guarantees = [], ...workout }) => loanLoss({ ...workout, guarantees }),
});

const eligibility = calculator({
  kind: 'be-eligibility',
  summary: 'Belgian second scheme: whether a credit is eligible, with every reason against',
  input: z.strictObject({
    ...creditFields,
    inFirstScheme: yesNoField.optional().describe('Whether the loan refinanced is in a first-scheme portfolio'),
  }),
  output: z.object({ eligible: z.boolean(), reasons: z.array(reasonSchema), callDeadline: dateField }),
  compute: ({ inFirstScheme = false, ...credit }) => {
    checkTerm(credit);
    const reasons = secondSchemeExclusions(credit, inFirstScheme);
    return { eligible: reasons.length === 0, reasons, callDeadline: callDeadline().value };
  },
});

const envelope = calculator({
  kind: 'be-envelope',
  summary: "Belgian second scheme: a lender's envelope",
  input: z.strictObject({
    ...lenderFigureFields,
    firstScheme: amountField.optional().describe('Its first-scheme reference portfolio'),
  }),
  output: z.object({ envelope: amountField, explanation: explanationSchema }),
  compute: (input) => {
    const { value, explanation } = lenderEnvelope(input, orZero(input.firstScheme));
    return { envelope: value.toString(), explanation };
  },
});

const cap = calculator({
  kind: 'be-group-cap',
  summary: "Belgian second scheme: a group's cap, and what is left of it",
  input: z.strictObject({
    ...groupFigureFields,
    firstScheme: amountField
      .optional()
      .describe("The group's first-scheme loans, less what the second scheme refinances"),
    secondScheme: amountField.optional().describe("The group's second-scheme loans so far"),
  }),
  output: z.object({ cap: amountField, headroom: amountField, explanation: explanationSchema }),
  compute: (input) => {
    const { value, explanation } = groupHeadroom(input, {
      firstScheme: orZero(input.firstScheme),
      secondScheme: orZero(input.secondScheme),
      elsewhere: Money.ZERO,
    });
    return { cap: groupCap(input).toString(), headroom: value.toString(), explanation };
  },
});

const fee = calculator({
  kind: 'be-premium',
  summary: "Belgian second scheme: a loan's guarantee premium",
  input: z.strictObject({
    principal: positiveAmountField.describe('The maximum available capital'),
    grantDate: creditFields.grantDate,
    maturityDate: creditFields.maturityDate,
  }),
  output: z.object({ premium: amountField, explanation: explanationSchema }),
  compute: (input) => {
    checkTerm(input);
    const { value, explanation } = premium(Money.of(input.principal), input.grantDate, input.maturityDate);
    return { premium: value.toString(), explanation };
  },
});

export const guaranteeCalculators: readonly Calculator[] = [pge, portfolio, loss, eligibility, envelope, cap, fee];
