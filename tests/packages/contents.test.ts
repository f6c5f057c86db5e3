import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../support/product.ts';

const read = (...path) => readFileSync(join(projectRoot, ...path), 'utf8');
const { dependencies, optionalDependencies } = JSON.parse(read('package.json'));
const built = readdirSync(join(projectRoot, 'out/node'))
  .filter((name) => /\.c?js$/.test(name))
  .map((name) => read('out/node', name))
  .join('\n');

test('the built code imports only packages that an install brings along', () => {
  const imports = built.matchAll(/(?:^import |^\} from |^import .* from |\bimport\()"((?:@[\w.-]+\/)?\w[\w.:-]*)/gm);
  const names = [...new Set(Array.from(imports, ([, name]) => name))].filter((name) => !isBuiltin(name));
  expect(names).toContain('better-sqlite3');
  expect(names.filter((name) => !(name in { ...dependencies, ...optionalDependencies }))).toEqual([]);
});

test('an install brings along no package that the built code does not name', () => {
  const unnamed = Object.keys(dependencies).filter((name) => !new RegExp(`["\`]${name}["/]`).test(built));
  // The published declarations and the editors need these for their types.
  expect(unnamed).toEqual(['@lezer/common', '@types/node']);
});

test('every file has a name that Windows and macOS can tell from the others, and that Windows allows', () => {
  const paths = ['build', 'docs', 'resources', 'src-kernel', 'src-main', 'src-renderer', 'tests'].flatMap((folder) =>
    readdirSync(join(projectRoot, folder), { recursive: true }).map((name) => join(folder, name).toLowerCase()),
  );
  expect(paths.toSorted().filter((path, index, all) => path === all[index - 1])).toEqual([]);
  const forbidden = /[<>:"|?*]|[. ]$|[/\\](?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/;
  expect(paths.filter((path) => forbidden.test(path))).toEqual([]);
});
