import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { anchorOf } from '../../src-renderer/start/manual.ts';
import { projectRoot } from '../support/product.ts';

const markdownIn = (folder) =>
  readdirSync(join(projectRoot, folder), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const manual = markdownIn('docs');
const pages = ['README.md', ...manual, ...markdownIn('resources')];

const proseOf = (page) => readFileSync(join(projectRoot, page), 'utf8').replace(/^ *```.*?^ *```/gms, '');

/** As GitHub makes them. */
const anchorsOf = (page) => Array.from(proseOf(page).matchAll(/^#+ (.+)$/gm), ([, heading]) => anchorOf(heading));

const links = pages.flatMap((page) =>
  Array.from(
    proseOf(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g),
    ([, file, anchor]) => ({
      page,
      target: file ? join(dirname(page), file) : page,
      anchor,
    }),
  ),
);

test('every link leads to a file, and to a heading in it', () => {
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(projectRoot, target)) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  expect(links.filter(isBroken)).toEqual([]);
});

test('every page of the manual can be reached from the README', () => {
  const reached = new Set(['README.md']);
  for (const from of reached) for (const { page, target } of links) if (page === from) reached.add(target);
  expect(manual.filter((page) => !reached.has(page))).toEqual([]);
});

test('every path of the project that the manual names exists', () => {
  const paths = ['README.md', ...manual].flatMap(
    (page) => proseOf(page).match(/(?<=[` ])(?:src-(?:kernel|main|renderer)|tests|build)\/[\w./-]+(?=[` ])/g) ?? [],
  );
  // A test file may be named without its ending.
  const exists = (path) => ['', '.test.ts'].some((ending) => existsSync(join(projectRoot, path + ending)));
  expect(paths.filter((path) => !exists(path))).toEqual([]);
});
