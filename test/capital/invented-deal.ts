import { calc, integratedWeight, loans } from './support.js';

// An invented pool of 1,000 at a standardised weight of 100 %, in tranches from 0 to 5, 5 to 20 and 20 to 100 %.
export const corporate = { saRiskWeight: '1', maturity: '4' };
export const onIrb = { ...corporate, irbRiskWeight: '0.5', expectedLoss: '0.10', lgd: '0.45' };
export const [A, B, C] = [
  { trancheId: 'A', rank: 1, amount: '800', legalMaturity: '3.5' },
  { trancheId: 'B', rank: 2, amount: '150', legalMaturity: '3.5' },
  { trancheId: 'C', rank: 3, amount: '50', legalMaturity: '3.5' },
];
export const hold = ({ trancheId, amount }, more = {}) => ({
  holdingId: `h${trancheId}`,
  trancheId,
  nominal: amount,
  ...more,
});
export const base = { pool: { exposures: loans(100, corporate) }, tranches: [A, B, C], holdings: [hold(B)] };
export const tape = (...parts) => ({ pool: { exposures: parts.flat() } });
export const assess = (change) => calc('deal', { ...base, ...change });
export const first = (change) => assess(change).positions[0];
export const transfer = ['significant_risk_transfer', 'no_implicit_support'];
export const originator = { terms: { role: 'originator' }, attestations: transfer };
export const near = (text, expected, digits = 6) => expect(Number(text)).toBeCloseTo(expected, digits);
export const points = ({ tranches }) => tranches.map((t) => [t.trancheId, Number(t.attachment), Number(t.detachment)]);
export const mezzanineWeight = integratedWeight(0.08, 1, 0.05, 0.2);
