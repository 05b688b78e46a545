// The package exports only an ES module, which Jest's CommonJS resolver does not find by name.
import canonicalize from '../../node_modules/canonicalize/lib/canonicalize.js';
import fc from 'fast-check';
import { canonicalJson } from '../../src/event-log/canonical-json.js';
import { eventId } from '../../src/event-log/chain.js';
import { decode } from '../../src/event-log/upcasting.js';
import { Money } from '../../src/kernel/money.js';

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('10', '9', '', 'é', '\u2028', '"\\', '😀', '\ufb33'),
);
const { value: json } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(fc.constant(null), fc.boolean(), fc.maxSafeInteger(), text),
    fc.array(tie('value'), { maxLength: 4 }),
    fc.dictionary(text, tie('value'), { maxKeys: 5, noNullPrototype: true }),
  ),
}));

describe('canonical JSON', () => {
  it('agrees with the canonicalize package', () => {
    fc.assert(
      fc.property(json, (value) => expect(canonicalJson(value)).toBe(canonicalize(value))),
      { seed: 8785, numRuns: 1000 },
    );
  });

  it('leaves out undefined members, writes an amount as text and sorts around a member named toJSON', () => {
    expect(canonicalJson({ b: undefined, a: Money.of('68000000.07') })).toBe('{"a":"68000000.07"}');
    expect(canonicalJson({ z: 1, toJSON: 'text', a: 2 })).toBe('{"a":2,"toJSON":"text","z":1}');
  });

  it.each([0.1, NaN, Infinity, 2 ** 53, new Map(), new Set()])('refuses %p', (value) => {
    expect(() => canonicalJson({ value })).toThrow('cannot enter the log');
  });
});

it('draws a version 8 UUID from a hash', () => {
  expect(eventId({ hash: '0123456789abcdef'.repeat(4) })).toBe('01234567-89ab-8def-8123-456789abcdef');
  expect(eventId({ hash: 'f'.repeat(64) })).toBe('ffffffff-ffff-8fff-bfff-ffffffffffff');
});

describe('upcasting', () => {
  const upcasters = new Map([
    ['till.deposited.v1', ({ cents }) => ({ type: 'till.deposited.v2', data: { amount: `${cents / 100}.00` } })],
    ['till.deposited.v2', (data) => ({ type: 'till.deposited.v3', data: { ...data, currency: 'EUR' } })],
  ]);
  const stored = Object.freeze({ position: 7, stream: 'till-a', type: 'till.deposited.v1', data: '{"cents":300}' });

  it('takes an event through every later version, and keeps its place', () => {
    expect(decode(stored, upcasters)).toEqual({
      position: 7,
      stream: 'till-a',
      type: 'till.deposited.v3',
      data: { amount: '3.00', currency: 'EUR' },
    });
  });

  it('leaves a current type as it is', () => {
    expect(decode({ ...stored, type: 'till.deposited.v3' }, upcasters).data).toEqual({ cents: 300 });
  });
});
