import fc from 'fast-check';
import { SlotFile } from '../../src/recomputation/slot-file.js';

test('a slot gives back the last text written to it, however texts grow and shrink', () => {
  const text = fc.tuple(fc.string({ unit: 'grapheme', minLength: 1 }), fc.constantFrom(1, 2, 7, 5000));
  const slot = fc.oneof(fc.nat(5), fc.nat(5000));
  fc.assert(
    fc.property(fc.array(fc.tuple(slot, text), { minLength: 10, maxLength: 60 }), (writes) => {
      const [file, model] = [new SlotFile(), new Map()];
      for (const [number, [part, times]] of writes) {
        file.write(number, part.repeat(times));
        model.set(number, part.repeat(times));
      }
      const wrong = [...model].filter(([number, written]) => file.read(number) !== written);
      file.close();
      return wrong.length === 0;
    }),
    { seed: 1, numRuns: 20 },
  );
});
