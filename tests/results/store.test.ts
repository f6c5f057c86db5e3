import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { BackgroundIndex } from '../../src-main/results/store/backgroundIndex.ts';
import { locateStore, openStore } from '../../src-main/results/store/database.ts';
import { folderWith, launcher, simwright } from '../support/product.ts';
import { runHeader, studyFiles, vectorFile } from './fixtures.ts';
import { contentOf, indexed } from './support.ts';

const study = studyFiles();
const summary = (cwd, path = '.', env = process.env) =>
  JSON.parse(simwright(['results', 'summary', '--json', path], { cwd, env }).stdout);

test('a file that grows in any pieces ends up as if it were read at once', async () => {
  const whole = `${study['results/Study-0.sca']}bad line\n${study['results/Study-1.vec']}${study['results/Study-2.vec']}`;
  const expected = await contentOf(indexed({ 'a.vec': whole }));
  const cuts = fc.uniqueArray(fc.nat(whole.length), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(cuts, async (positions) => {
      const store = indexed({ 'a.vec': '' });
      [0, ...positions.sort((a, b) => a - b)].forEach((from, i, all) => {
        appendFileSync(store.path('a.vec'), whole.slice(from, all[i + 1]));
        store.update();
        store.open();
      });
      expect(await contentOf(store)).toEqual(expected);
    }),
    { numRuns: 15 },
  );
});

test('steps of any size give the same', async () => {
  const title = 'long '.repeat(300);
  const lines = Array.from(
    { length: 2000 },
    (_, i) => `scalar Net.host[${i % 50}] sent ${i}\r\nattr title "${title}"\r\n0\t${i}\t${i}.5\t${i % 7}\r\n`,
  );
  const files = { 'a.vec': `${vectorFile([])}${lines.join('')}oops\n` };
  const [stepped, whole] = [await contentOf(indexed(files, { stepBytes: 1 })), await contentOf(indexed(files))];
  expect(whole.warnings).toEqual([expect.stringMatching(/^6010: /)]);
  expect(stepped).toEqual(whole);
});

test('nothing is imported twice, and growth keeps what was read', () => {
  const { update, open, path, store } = indexed({ 'a.vec': vectorFile([[1, 1]]) });
  const id = open().set.idAt(0);
  const [block] = store.vectors.recorded(id).blocks;
  expect(update()).toEqual([]);
  appendFileSync(path('a.vec'), '0\t1\t2\t2\n');
  update();
  expect(open().set.idAt(0)).toBe(id);
  expect(store.vectors.recorded(id).blocks).toEqual([block, expect.objectContaining({ count: 1 })]);
});

test('a touched file is not read again, but one with a single other digit is', () => {
  const samples = (middle) => Array.from({ length: 3000 }, (_, i) => [i, i === 1500 ? middle : 0]);
  const { update, open, path } = indexed({ 'a.vec': vectorFile(samples(0)) });
  const id = open().set.idAt(0);
  utimesSync(path('a.vec'), 1000, 1000);
  update();
  expect([open().set.idAt(0), update()]).toEqual([id, []]);
  writeFileSync(path('a.vec'), vectorFile(samples(9)));
  update();
  expect(open().details(0).max).toBe(9);
});

test('follows files that are replaced or vanish', async () => {
  const store = indexed({ 'a.sca': `${runHeader('A', 0)}scalar m x 1\n`, 'b.vec': vectorFile([[1, 1]]) });
  store.open();
  writeFileSync(store.path('a.sca'), `${runHeader('B', 0)}scalar m x 2\nscalar m y 3\n`);
  rmSync(store.path('b.vec'));
  store.update();
  const { runs, items } = await contentOf(store);
  expect([runs.length, items.map(({ run, value }) => `${run} ${value}`)]).toEqual([1, ['B #0 2', 'B #0 3']]);
  expect(store.store.db.prepare('SELECT count(*) FROM block_data').pluck().get()).toBe(0);
});

test('copies and links of a file count once', () => {
  const folder = folderWith(study);
  cpSync(join(folder, 'results'), join(folder, 'backup'), { recursive: true });
  symlinkSync('results/Study-0.sca', join(folder, 'link.sca'));
  symlinkSync('.', join(folder, 'loop'));
  expect(summary(folder)).toEqual({ runs: 18, scalars: 72, statistics: 18, vectors: 36, samples: 144 });
});

test('an index stands for its vector file, or gives totals without it', () => {
  const index = `file 100 200\n${vectorFile([])}0\t10 20 1 9 0.5 7 3 1 5 9 35\n0\t30 20 9 9 8 8 1 7 7 7 49\n`;
  const folder = folderWith({ 'a.vci': index, 'b.vci': index, 'b.vec': vectorFile([[1, 1]]) });
  expect([summary(folder, 'a.vci').samples, summary(folder, 'b.vci').samples, summary(folder).samples]).toEqual([
    4, 1, 1,
  ]);
});

test('a project that cannot be written is indexed in the cache', () => {
  // A file in the folder's place refuses even root.
  const folder = folderWith({ ...study, '.simwright': '' });
  const home = folderWith();
  expect(summary(folder, '.', { ...process.env, SIMWRIGHT_HOME: home }).runs).toBe(18);
  expect(readdirSync(home, { recursive: true }).join()).toContain('.sqlite');
});

test('a damaged store is built again', () => {
  const folder = folderWith(study);
  const before = summary(folder);
  writeFileSync(locateStore(folder), Buffer.alloc(100_000, 7));
  expect(summary(folder)).toEqual(before);
});

const BIG_SAMPLES = 3_000_000;

function bigFolder() {
  const lines = Array.from({ length: 10_000 }, (_, i) => `0\t${i}\t1.123456789012\t0.1234567890123\n`).join('');
  return folderWith({ 'a.vec': vectorFile([]) + lines.repeat(BIG_SAMPLES / 10_000) });
}

function startSummary(cwd) {
  const child = spawn(process.execPath, [launcher, 'results', 'summary', '--json', '.'], { cwd });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

const storedSamples = (db) => db.prepare('SELECT total(count) FROM block').pluck().get();

test('a kill in mid-import loses nothing, and two processes finish it together', async () => {
  const folder = bigFolder();
  const db = openStore(locateStore(folder));
  onTestFinished(() => void db.close());
  const killed = startSummary(folder);
  while (storedSamples(db) === 0) await delay(2);
  killed.kill('SIGKILL');
  await once(killed, 'exit');
  expect(storedSamples(db)).toBeLessThan(BIG_SAMPLES);

  const outputs = await Promise.all([startSummary(folder), startSummary(folder)].map(({ stdout }) => text(stdout)));
  expect(outputs.map((output) => JSON.parse(output).samples)).toEqual([BIG_SAMPLES, BIG_SAMPLES]);
  expect(storedSamples(db)).toBe(BIG_SAMPLES);
});

test('processes that create the store at once all get the answer', async () => {
  const folder = folderWith(study);
  const outputs = await Promise.all([0, 1, 2].map(() => text(startSummary(folder).stdout)));
  expect(outputs.map((output) => JSON.parse(output).scalars)).toEqual([72, 72, 72]);
  expect(existsSync(join(folder, '.simwright/results/.gitignore'))).toBe(true);
});

test('background indexing reports progress, and can be cancelled and resumed', async () => {
  const folder = bigFolder();
  const db = openStore(locateStore(folder));
  const fractions = [];
  const index = new BackgroundIndex(
    () => db.name,
    ({ state, files, fraction }) => {
      if (state !== 'indexing' || files === 0 || fractions.push(fraction) > 1) return;
      index.post({ type: 'cancel' });
      db.exec('ROLLBACK');
    },
    () => {},
  );
  onTestFinished(async () => void (await index.stop(), db.close()));
  // The lock keeps the import from ending before it is cancelled.
  db.exec('BEGIN IMMEDIATE');
  await index.follow([folder]);
  expect(index.status.state).toBe('cancelled');
  expect(storedSamples(db)).toBeLessThan(BIG_SAMPLES);
  await index.follow([folder]);
  expect([index.status.state, storedSamples(db), fractions.at(-1)]).toEqual(['idle', BIG_SAMPLES, 1]);
});
