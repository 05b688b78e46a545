import fc from 'fast-check';
import canonicalize from '../../node_modules/canonicalize/lib/canonicalize.js';
import { isCanonicalObject } from '../../src/audit/verification/is-canonical.js';

const text = fc.constantFrom('', 'a', 'b', 'B', '10', '9', 'é', '{', '}', ':', ' ', '"', '\n');
const { object } = fc.letrec((tie) => ({
  object: fc.dictionary(text, tie('value'), { maxKeys: 3 }),
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.maxSafeInteger(),
    fc.nat(),
    tie('object'),
    fc.array(tie('object'), { maxLength: 2 }),
  ),
}));

it('agrees with the canonicalize package, whatever the order of members', () => {
  const agrees = (value) => {
    const [canonical, asGiven] = [canonicalize(value), JSON.stringify(value)];
    expect([isCanonicalObject(canonical), isCanonicalObject(asGiven)]).toEqual([true, asGiven === canonical]);
  };
  fc.assert(fc.property(object, agrees), { seed: 8785, numRuns: 2000 });
});

it.each([
  '{"a": 1}',
  '{"a":1,"a":2}',
  '{"b":{"a":1},"a":2}',
  '{"a":1.0}',
  '{"a":1e2}',
  '{"a":-0}',
  '{"a":9007199254740993}',
  '{"a":"\\u00e9"}',
  '[]',
])('refuses %s', (json) => expect(isCanonicalObject(json)).toBe(false));
