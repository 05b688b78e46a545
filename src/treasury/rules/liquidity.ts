import { explained, type Explained } from '../../kernel/explanation.js';
import { Money, type Amount } from '../../kernel/money.js';

type Basis = 'levels' | 'lockedPlacements' | 'maxSub' | 'openSubsidies';

export type LiquidityTest = Readonly<Record<Basis | 'liquid' | 'required', Amount>> & { readonly met: boolean };

/** Art. 6-2, for the fund as a whole. A fund that can owe nothing needs no buffer. */
export function testLiquidity(basis: Readonly<Record<Basis, Money>>): Explained<LiquidityTest> {
  const liquid = basis.levels.minus(basis.lockedPlacements);
  const required = Money.max(basis.maxSub, basis.openSubsidies);
  const inputs = {
    levels: basis.levels.toString(),
    lockedPlacements: basis.lockedPlacements.toString(),
    maxSub: basis.maxSub.toString(),
    openSubsidies: basis.openSubsidies.toString(),
    liquid: liquid.toString(),
    required: required.toString(),
  };
  const formula = 'liquid = levels − lockedPlacements; required = max(maxSub, openSubsidies); liquid > required';
  return explained(
    { ...inputs, met: required.isZero() || liquid.isAbove(required) },
    { article: '6-2', formula, inputs },
  );
}
