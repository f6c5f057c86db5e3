import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, simwright } from '../support/product.ts';
import cases from './awkward-inputs.mjs';

test.each(cases)('$name', ({ files, links = {}, command, exit = 0, prints }) => {
  const cwd = folderWith(files);
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(cwd, path));
  const { status, stdout, stderr } = simwright(command.split(' '), { cwd });
  const output = stdout + stderr;
  expect(status, output).toBe(exit);
  expect(output).not.toMatch(/^\s+at .*:\d+:\d+\)?$/m);
  for (const pattern of prints) expect(output).toMatch(pattern);
});
