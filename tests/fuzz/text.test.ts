import fc from 'fast-check';
import { describe, test } from 'vitest';
import { damaged, effort, stretched, survive } from './damage.ts';
import { readers } from './readers.ts';

describe.each(Object.entries(readers))('%s', (_, { sample, read, refusals }) => {
  test('the sample is sound', () => survive(() => read(sample)));

  test('damage is read or refused', () => {
    fc.assert(
      fc.property(damaged(sample), (text) => survive(() => read(text), refusals)),
      effort(150),
    );
  });

  test('a piece that is repeated at length is read or refused', () => {
    fc.assert(
      fc.property(stretched(sample, 100_000), ({ text }) => survive(() => read(text), refusals)),
      { ...effort(4), endOnFailure: true },
    );
  });
});
