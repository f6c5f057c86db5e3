import fc from 'fast-check';
import { expect, test } from 'vitest';
import { letterPattern } from '../../src-kernel/lang/letterPattern.ts';

test('a letter pattern matches what the full Unicode pattern does', () => {
  const source = String.raw`[\p{L}_][\p{L}\p{N}_]*|[^\p{L}\p{N} ]`;
  const [pattern, full] = [letterPattern(source, 'g'), new RegExp(source, 'gu')];
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: 'binary-ascii' }), fc.string({ unit: 'grapheme' })), (text) => {
      expect(text.match(pattern(text))).toEqual(text.match(full));
    }),
  );
});
