import { Decimal, ONE, ZERO } from '../../kernel/decimal.js';
import { FULL_WEIGHT } from './parameters.js';
import { fullWeight, step, type Position, type Weighing } from './weighing.js';

/** Below this, e^x is beyond the 40 digits that are kept. */
const NEGLIGIBLE_EXPONENT = -200;

/** Below this, (1 - e^-x) / x is 1 to fifteen places, and the subtraction would only lose digits. */
const NEGLIGIBLE_WIDTH = '1e-15';

function exp(exponent: Decimal): Decimal {
  return exponent.lt(NEGLIGIBLE_EXPONENT) ? ZERO : exponent.exp();
}

/** KSSFA. Where the formula divides by zero, its limit: 0 at K = 0, and e^(a l) at A = D. */
function kssfa(k: Decimal, p: Decimal, u: Decimal, l: Decimal): Decimal {
  if (k.isZero()) return ZERO;
  const a = ONE.div(p.times(k)).negated();
  const width = a.times(u.minus(l));
  if (width.abs().lt(NEGLIGIBLE_WIDTH)) return exp(a.times(l));
  return exp(a.times(l))
    .minus(exp(a.times(u)))
    .div(width.negated());
}

/** The formula that art. 259(1) and 261(1) share, before any floor. */
export function supervisoryFormula(position: Position, k: Decimal, p: Decimal, article: string): Weighing {
  const { attachment: A, detachment: D } = position;
  if (D.lte(k)) return fullWeight(article, 'D ≤ K', { D, K: k });

  const u = D.minus(k);
  const l = Decimal.max(A.minus(k), ZERO);
  const KSSFA = kssfa(k, p, u, l);
  const straddles = A.lt(k);
  const riskWeight = FULL_WEIGHT.times(straddles ? k.minus(A).plus(KSSFA.times(u)).div(D.minus(A)) : KSSFA);
  return {
    riskWeight,
    bounds: [],
    working: [
      step(article, 'KSSFA = (e^(a u) - e^(a l)) / (a (u - l)), a = -1 / (p K), u = D - K, l = max(A - K, 0)', {
        K: k,
        p,
        u,
        l,
        KSSFA,
      }),
      step(
        article,
        straddles
          ? 'riskWeight = 12.5 (K - A) / (D - A) + 12.5 KSSFA (D - K) / (D - A), as A < K < D'
          : 'riskWeight = 12.5 KSSFA, as A ≥ K',
        { A, D, K: k, KSSFA, riskWeight },
      ),
    ],
  };
}
