import { runInNewContext } from 'node:vm';
import fc from 'fast-check';

/** `FUZZ_SCALE=100 FUZZ_SEED=7 npx vitest run tests/fuzz` searches for longer, and elsewhere. */
const { FUZZ_SCALE = '1', FUZZ_SEED } = process.env;
export const effort = (runs) => ({ numRuns: runs * Number(FUZZ_SCALE), ...(FUZZ_SEED && { seed: Number(FUZZ_SEED) }) });

const numbers = ['0', '-1', '1e308', '1e999', '1e-999', '0x', '2147483648', '99999999999999999999', 'nan', 'inf', '.'];
const marks = [...'"\'\\#$%&*,:;<=>?@^`|~()[]{}\n\r\t\0', '${', '..', '**', '//', '/*', '\\\n', '\ud800', 'é', '💀'];
const names = ['__proto__', 'constructor', 'toString', 'default', 'this', 'index'];

const tokensOf = (text) => text.match(/[\w.]+|\s+|[^]/g);
const anyOf = (list) => fc.noBias(fc.nat(list.length - 1)).map((at) => list[at]);

/** The sample with a few of its tokens dropped, swapped or replaced by awkward ones, and at times cut short. */
export function damaged(sample) {
  const tokens = tokensOf(sample);
  const place = anyOf([...tokens.keys()]);
  const kindOf = (token) => /^[\d.]/.test(token) + 2 * /^[a-z_]/i.test(token);
  // A token of the same kind keeps the syntax, so that the damage gets past the parser.
  const alike = place.chain((at) => {
    const kin = [...tokens, ...numbers, ...names].filter((token) => kindOf(token) === kindOf(tokens[at]));
    return anyOf(kin).map((token) => [at, 1, token]);
  });
  const stray = fc.tuple(place, fc.nat(3), fc.oneof(anyOf(['', ...tokens]), anyOf([...marks, ...numbers])));
  const edits = fc.array(fc.oneof(alike, alike, stray), { minLength: 1, maxLength: 3 });
  return fc.tuple(edits, fc.option(place, { freq: 10 }), fc.nat(9)).map(([list, end, chance]) =>
    list
      .reduce((all, [at, cut, put]) => all.toSpliced(at, cut, put), tokens)
      .slice(0, chance === 0 ? (end ?? undefined) : undefined)
      .join(''),
  );
}

/** The sample with one piece repeated to that many characters, which shows deep recursion and quadratic work. */
export function stretched(sample, length) {
  const tokens = tokensOf(sample);
  return fc.tuple(anyOf([...tokens.keys()]), anyOf([1, 1, 2, 3, 5])).map(([at, count]) => {
    const piece = tokens.slice(at, at + count).join('');
    return {
      text: tokens.toSpliced(at, 0, piece.repeat(length / piece.length)).join(''),
      [fc.toStringMethod]: () =>
        `${JSON.stringify(piece)} repeated after ${JSON.stringify(tokens.slice(0, at).join('').slice(-40))}`,
    };
  });
}

/** Far more than any of this takes on a busy machine. A test's own timeout could not interrupt a loop. */
const HANG_MS = 60_000;

/** Throws if the work hangs, or throws anything but one of the refusals. */
export function survive(work, refusals = []) {
  try {
    runInNewContext('work()', { work }, { timeout: HANG_MS });
  } catch (error) {
    if (!refusals.some((refusal) => error instanceof refusal)) throw error;
  }
}
