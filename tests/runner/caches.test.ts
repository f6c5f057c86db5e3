import { readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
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
