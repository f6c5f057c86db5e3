import {
  chownSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { filesBelow } from '../../build/paths.mjs';
import { parseIni } from '../../src-kernel/lang/ini/parseIni.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { CacheEntry } from '../../src-kernel/project/diskCache.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import { SyntaxCache } from '../../src-kernel/project/syntaxCache.ts';
import { folderWith } from '../support/product.ts';
import { clockCode, clockNed, clockProject } from './support.ts';

afterEach(() => vi.unstubAllEnvs());

/** Gives this test a cache of its own, and lists its files. */
function ownCache() {
  const folder = folderWith();
  vi.stubEnv('XDG_CACHE_HOME', folder);
  return (kind = '') =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.parentPath.endsWith(kind))
      .map((entry) => join(entry.parentPath, entry.name));
}

const onLinux = test.runIf(process.platform === 'linux');

onLinux('stored syntax equals that of the parser, for every file of the samples and the cases', () => {
  const cached = ownCache();
  const odd = folderWith({ 'Odd.ned': 'simple Odd { double far = 1e999; double none = -0.0; }' });
  const nedFiles = [...filesBelow(['resources', 'tests/conformance'], '.ned'), join(odd, 'Odd.ned')];
  const iniFiles = filesBelow(['resources', 'tests/conformance'], '.ini');
  const readAll = (cache) => [nedFiles.map(cache.readNed), iniFiles.map((path) => cache.parseIni(readSource(path)))];
  const first = new SyntaxCache(odd);
  readAll(first);
  first.save();
  expect(cached('syntax')).toHaveLength(1);
  expect(readAll(new SyntaxCache(odd))).toEqual(readAll({ readNed: (path) => parseNed(readSource(path)), parseIni }));
});

onLinux('an edit that keeps the length of a file is noticed', () => {
  ownCache();
  const project = clockProject();
  project.run();
  writeFileSync(join(project.cwd, 'Net.ned'), clockNed.replace('default(1)', 'default(2)'));
  writeFileSync(join(project.cwd, 'omnetpp.ini'), project.read('omnetpp.ini').replace('4s', '6s'));
  project.run();
  expect(project.result('sca')).toMatch(/ticks\s+4\n/);
});

onLinux('damaged entries, and a cache that cannot be written, do no harm', () => {
  const cached = ownCache();
  const project = clockProject();
  const { stdout } = project.run();
  const ending = /Reached .*/.exec(stdout)[0];
  for (const path of cached()) truncateSync(path, statSync(path).size >> 1);
  expect(project.run()).toMatchObject({ status: 0, stdout: expect.stringContaining(ending) });
  vi.stubEnv('XDG_CACHE_HOME', join(project.cwd, 'Net.ned'));
  expect(project.run()).toMatchObject({ status: 0, stderr: '' });
});

onLinux('an entry with any one byte changed counts as missing', () => {
  const cached = ownCache();
  const entry = new CacheEntry('models', ['key']);
  entry.write('{"delay":1}');
  expect(entry.readJson()).toEqual({ delay: 1 });
  const [path] = cached();
  const whole = readFileSync(path);
  for (let at = 0; at < whole.length; at++) {
    writeFileSync(path, whole.with(at, whole[at] ^ 2));
    expect(entry.read()).toBeUndefined();
  }
});

test.runIf(process.platform === 'linux' && process.geteuid() === 0)("another user's entry counts as missing", () => {
  const cached = ownCache();
  const entry = new CacheEntry('models', ['key']);
  entry.write('1');
  chownSync(cached()[0], 12345, 12345);
  expect(entry.read()).toBeUndefined();
});

const importing = (specifier) => `import { count } from '${specifier}';\n${clockCode('this.ticks = count;')}`;
const counting = (count) => `export const count = ${count};`;

onLinux.each([
  ['code file', 'Clock.ts', 'Clock.ts', {}],
  ['folder', 'lib', '', { 'Clock.ts': importing('./lib/count') }],
  ['package', 'node_modules/counts', '', { 'Clock.ts': importing('counts/count'), 'node_modules/.keep': '' }],
])('a link to a %s that is turned elsewhere is noticed', (_, link, target, files) => {
  ownCache();
  const project = clockProject(files);
  for (const count of [11, 22]) {
    const variant = { 'Clock.ts': importing('./count'), 'count.ts': counting(count), 'package.json': '{}' };
    rmSync(join(project.cwd, link), { force: true });
    symlinkSync(join(folderWith(variant), target), join(project.cwd, link));
    project.run();
    expect(project.result('sca')).toMatch(new RegExp(`ticks\\s+${count}\n`));
  }
});

onLinux('a new file that hides an imported one is noticed', () => {
  ownCache();
  const project = clockProject({ 'Clock.ts': importing('./count'), 'count.js': counting(11) });
  project.run();
  writeFileSync(join(project.cwd, 'count.ts'), counting(22));
  project.run();
  expect(project.result('sca')).toMatch(/ticks\s+22\n/);
});

onLinux('old entries make room when the cache has grown large', () => {
  const cached = ownCache();
  const entry = (name) => new CacheEntry('syntax', [name]);
  entry('old').write('1');
  truncateSync(cached()[0], 200 * 2 ** 20);
  entry('newer').write('2');
  entry('newest').write('3');
  expect(['old', 'newer', 'newest'].map((name) => entry(name).readJson())).toEqual([undefined, 2, 3]);
});

onLinux('bytecode is still accepted after the run that made it has tuned the optimizer', () => {
  const cached = ownCache();
  const tuning = `process.getBuiltinModule('node:v8').setFlagsFromString('--max-inlined-bytecode-size=777');`;
  // The clock stands still, so that a busy machine does not make the bytecode seem too old to keep.
  const project = clockProject({ 'Clock.ts': clockCode(`${tuning} process.uptime = () => 0;`) });
  const stored = () => cached('compiled').map((path) => [statSync(path).ino, readFileSync(path).length]);
  project.run();
  const first = stored();
  expect(first).toHaveLength(1);
  project.run();
  expect(stored()).toEqual(first);
});
