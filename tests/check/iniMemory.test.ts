import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Network } from '../../src-kernel/network/network.ts';
import { Checker } from '../../src-main/check/checker.ts';
import { IniMemory } from '../../src-main/check/iniMemory.ts';
import { folderWith } from '../support/product.ts';

const files = {
  'Base.ned': 'simple Base { int size = default(1); }',
  'Parts.ned': 'simple Ping extends Base {}',
  'Spare.ned': 'simple Spare { int depth = default(1); }',
  'A.ned': 'network A { submodules: ping: Ping; }',
  'B.ned': 'network B { int n = default(1); }',
  'a.ini': 'network = A\ninclude common.ini\n**.size = 2\n**.height = 3\n',
  'common.ini': '**.ping.size = 4\n',
  'b.ini': 'network = B\n**.n = 2\n',
};

/** Gives the networks that each edit has built again, and holds the findings to those of a fresh check. */
function editing() {
  const [root, buffers] = [folderWith(files), new Map()];
  const checker = new Checker({ root, iniMemory: new IniMemory() });
  checker.check([root]);
  const build = vi.spyOn(Network.prototype, 'build');
  onTestFinished(() => build.mockRestore());
  return (name, text) => {
    buffers.set(join(root, name), text);
    const fresh = new Checker({ root }).check([root], buffers);
    build.mockClear();
    expect(checker.check([root], buffers).diagnostics).toEqual(fresh.diagnostics);
    return build.mock.calls.map(([type]) => type.name);
  };
}

test.each([
  ['b.ini', 'network = B\n**.m = 2\n', ['B']],
  ['common.ini', '**.ping.size = "x"\n', ['A']],
  ['B.ned', 'network B { int n = 1; }', ['B']],
  ['Base.ned', 'simple Base { string size = default(""); }', ['A']],
  ['Spare.ned', 'simple Spare { int depth = default(2); }', []],
  ['Spare.ned', 'simple Spare { int height = default(1); }', ['A']],
  ['Spare.ned', 'simple Other {}', ['A', 'B']],
])('an edit of %s to %j builds %j again', (name, text, built) => {
  expect(editing()(name, text)).toEqual(built);
});

test('a syntax error costs nothing once it is mended', () => {
  const edit = editing();
  expect(edit('Spare.ned', 'simple Spare {')).toEqual([]);
  expect(edit('Spare.ned', files['Spare.ned'])).toEqual([]);
});
