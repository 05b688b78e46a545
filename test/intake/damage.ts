import fc from 'fast-check';

const at = (bytes, share) => Math.floor(bytes.length * share);
const place = fc.noBias(fc.nat(9999)).map((n) => n / 10_000);
const TROUBLE = [
  '"',
  ',',
  ';',
  '\n',
  '\r',
  '\0',
  '\t',
  '{',
  '[',
  '}',
  '<',
  '>',
  '&',
  '\\',
  '-',
  '.',
  ' ',
  'é',
  '\ufeff',
];

/** One accident that befalls a file on a disk, in a transfer or in an editor: a function from bytes to bytes. */
const accident = fc.oneof(
  place.map((share) => (bytes) => bytes.subarray(0, at(bytes, share))),
  place.map((share) => (bytes) => bytes.subarray(at(bytes, share))),
  fc.tuple(place, fc.integer({ min: 1, max: 255 })).map(([share, mask]) => (bytes) => {
    const copy = Buffer.from(bytes);
    copy[at(bytes, share)] ^= mask;
    return copy;
  }),
  fc.tuple(place, fc.integer({ min: 1, max: 40 })).map(
    ([share, length]) =>
      (bytes) =>
        splice(bytes, at(bytes, share), length, Buffer.alloc(0)),
  ),
  fc.tuple(place, fc.oneof(fc.constantFrom(...TROUBLE), fc.uint8Array({ minLength: 1, maxLength: 20 }))).map(
    ([share, inserted]) =>
      (bytes) =>
        splice(bytes, at(bytes, share), 0, Buffer.from(inserted)),
  ),
  fc.tuple(place, fc.constantFrom(...TROUBLE), fc.constantFrom(100, 5000, 40_000)).map(
    ([share, text, times]) =>
      (bytes) =>
        splice(bytes, at(bytes, share), 0, Buffer.from(text.repeat(times))),
  ),
  fc.tuple(place, fc.integer({ min: 1, max: 200 })).map(([share, length]) => (bytes) => {
    const start = at(bytes, share);
    return splice(bytes, start, 0, bytes.subarray(start, start + length));
  }),
  fc.tuple(place, fc.integer({ min: 1, max: 64 })).map(([share, length]) => (bytes) => {
    return splice(bytes, at(bytes, share), length, Buffer.alloc(length));
  }),
);

function splice(bytes, start, removed, inserted) {
  return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + removed)]);
}

/** A fast-check arbitrary: these bytes after one to three accidents. */
export const damaged = (bytes) =>
  fc
    .array(accident, { minLength: 1, maxLength: 3 })
    .map((accidents) => accidents.reduce((result, befall) => befall(result), Buffer.from(bytes)));
