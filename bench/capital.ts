import { dealCalculator } from '../src/capital/capital.calculators.js';
import { range } from '../src/kernel/collections.js';
import { median } from './measuring.js';

const LOAN_EUROS = 100_000;

/** An invented mixed pool of retail and corporate loans, whose amounts and weights vary from row to row. */
function inventedDeal(size: number): object {
  const exposures = range(size).map((index) => ({
    exposureId: `E${index}`,
    obligorId: `O${index % 10 === 1 ? index - 1 : index}`,
    amount: `${LOAN_EUROS + ((index * 7919) % 50_000)}.${10 + (index % 90)}`,
    assetClass: index % 3 === 0 ? 'other' : 'retail',
    status: index % 97 === 0 ? 'defaulted' : 'performing',
    saRiskWeight: index % 3 === 0 ? '1' : '0.75',
    ...(index % 50 !== 0 && {
      irbRiskWeight: `0.${2000 + ((index * 31) % 7000)}`,
      expectedLoss: `${100 + (index % 900)}`,
      lgd: `0.${20 + (index % 40)}`,
    }),
  }));
  const tranches = [85, 10, 5].map((percent, index) => ({
    trancheId: `T${index}`,
    rank: index + 1,
    amount: `${(size * LOAN_EUROS * percent) / 100}`,
    legalMaturity: '4',
  }));
  return {
    terms: { role: 'investor', sts: true },
    pool: { exposures },
    tranches,
    holdings: tranches.map(({ trancheId, amount }) => ({ holdingId: trancheId, trancheId, nominal: amount })),
    attestations: ['irb_permission', 'pool_known'],
  };
}

function millisecondsFor(deal: object): number {
  const start = performance.now();
  dealCalculator.run(deal);
  return performance.now() - start;
}

/**
 * Times `calc deal`, from the check of each row to the result, on tapes of 10,000 and 100,000 exposures (1,000 and
 * 10,000 when quick). The two sizes take turns, so that a busy spell of the machine slows both.
 */
export function measureCapital({
  quick,
}: {
  quick: boolean;
}): Promise<{ smallMs: number; largeMs: number; ratio: number }> {
  const size = quick ? 1000 : 10_000;
  const [small, large] = [inventedDeal(size), inventedDeal(size * 10)];
  range(3).forEach(() => millisecondsFor(small));
  const rounds = range(7).map(() => ({ small: millisecondsFor(small), large: millisecondsFor(large) }));
  const smallMs = median(rounds.map((round) => round.small));
  const largeMs = median(rounds.map((round) => round.large));
  return Promise.resolve({ smallMs, largeMs, ratio: largeMs / smallMs });
}
