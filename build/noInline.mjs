// V8 inlines a function together with all that was inlined into it, or not at all. So a thin method, which must be
// inlined to know its caller's classes, stays thin only if the work behind it is never inlined. V8 has no mark for
// that but size: a function that starts with the directive 'no inline' gets padding which never runs.
const DIRECTIVE = /^(\s*)"no inline";$/gm;
/** Enough to pass `LARGEST_INLINED` in src-kernel/runner/tuneCompiler.ts. */
const PADDING = `if (neverInlined) { ${'neverInlined(); '.repeat(200)}}`;

export function withoutInlining(code) {
  const padded = code.replace(DIRECTIVE, `$1${PADDING}`);
  return padded === code ? code : `var neverInlined = false;\n${padded}`;
}
