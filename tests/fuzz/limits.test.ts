// The rows of docs/limits.md, as a user meets them. tests/bench/limits.mjs times the same cases.
import { expect, test } from 'vitest';
import { folderWith, simwright } from '../support/product.ts';
import { beyondLimits, withinLimits } from './limitCases.mjs';

const run = ({ files, command }) => simwright(command.split(' '), { cwd: folderWith(files), timeout: 100_000 });

test.each(beyondLimits)('$name is refused, with its place and the limit', (each) => {
  const { status, stderr } = run(each);
  expect(stderr).toMatch(/^\w+\.\w+:\d+:\d+: (error|warning): /);
  expect(stderr).toMatch(each.says);
  expect(stderr.length).toBeLessThan(1000);
  expect(status).toBe(each.exit ?? 1);
});

test.each(withinLimits)('$name is accepted', (each) => expect(run(each)).toMatchObject({ status: 0, stderr: '' }));
