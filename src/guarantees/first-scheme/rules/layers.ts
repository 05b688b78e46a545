import { z } from 'zod';
import { Decimal, ZERO } from '../../../kernel/decimal.js';
import { explanationSchema } from '../../../kernel/explanation.js';
import { amountField, ratioField } from '../../../kernel/fields.js';
import type { Money } from '../../../kernel/money.js';
import { partRounder, totalOf } from '../../rules/amounts.js';
import { FIRST_SCHEME } from './parameters.js';

const layerSchema = z
  .object({
    attachment: ratioField,
    detachment: ratioField,
    stateRate: ratioField.describe('The part of a loss in this layer that the State bears'),
    size: amountField,
    loss: amountField,
    stateShare: amountField,
  })
  .meta({ id: 'FirstSchemeLayer' });

export const layeredLossSchema = z
  .object({
    stateShare: amountField,
    lenderShare: amountField,
    layers: z.array(layerSchema),
    explanation: explanationSchema,
  })
  .meta({ id: 'FirstSchemeLayeredLoss' });
export type LayeredLoss = z.infer<typeof layeredLossSchema>;

/** Q&A 6.6/2: the layers are those of the whole portfolio, never of one loan. */
export function layeredLoss(portfolio: Money, loss: Money): LayeredLoss {
  const [roundSize, roundLoss, roundShare] = [partRounder(), partRounder(), partRounder()];
  const layers = FIRST_SCHEME.layers.map((layer) => {
    const floor = portfolio.toDecimal().times(layer.attachment);
    const size = portfolio.toDecimal().times(layer.detachment).minus(floor);
    const above = Decimal.max(ZERO, loss.toDecimal().minus(floor));
    // Lost interest can take a loss beyond the principal; the last layer takes that too.
    const within = layer === FIRST_SCHEME.layers.at(-1) ? above : Decimal.min(above, size);
    return {
      ...layer,
      size: roundSize(size).toString(),
      loss: roundLoss(within).toString(),
      stateShare: roundShare(within.times(layer.stateRate)).toString(),
    };
  });
  const stateShare = totalOf(layers, (layer) => layer.stateShare);

  return {
    stateShare: stateShare.toString(),
    lenderShare: loss.minus(stateShare).toString(),
    layers,
    explanation: {
      article: 'Q&A 6.6/2',
      formula: 'the sum, over the layers of portfolio, of stateRate × the part of loss that falls in the layer',
      inputs: { portfolio: portfolio.toString(), loss: loss.toString() },
      parameters: Object.fromEntries(
        layers.map(({ attachment, detachment, stateRate }) => [`stateRate ${attachment} to ${detachment}`, stateRate]),
      ),
    },
  };
}
