import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { withoutInlining } from '../../build/noInline.mjs';
import { LARGEST_INLINED } from '../../src-kernel/runner/tuneCompiler.ts';

test("an empty function with 'no inline' is larger than what V8 may inline", () => {
  const script = `(() => { ${withoutInlining('function marked() {\n"no inline";\n}')} marked(); })()`;
  const flags = ['--print-bytecode', '--print-bytecode-filter=marked'];
  const listing = execFileSync(process.execPath, [...flags, '--eval', script], { encoding: 'utf8' });
  expect(Number(/Bytecode length: (\d+)/.exec(listing)?.[1])).toBeGreaterThan(LARGEST_INLINED);
});
