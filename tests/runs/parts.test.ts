import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { legalName } from '../../src-main/runs/legalNames.ts';
import { Pace } from '../../src-main/runs/pace.ts';
import { CmdenvOutput } from '../../src-main/runs/process/cmdenvOutput.ts';
import { Journal } from '../../src-main/runs/record/journal.ts';
import { readOutputLog, startOutputLog } from '../../src-main/runs/record/outputLog.ts';
import { Store } from '../../src-main/runs/record/store.ts';
import { chooseLanes } from '../../src-main/runs/slurm/lanes.ts';
import { hasEnded, imposedEnding, lostEnding } from '../../src-main/runs/slurm/taskEnding.ts';
import { splitAtLinks } from '../../src-renderer/runs/sourceLinks.ts';
import { folderWith } from '../support/product.ts';

describe('legal names', () => {
  test.each([
    ['Study-load=0.5,#3.sca', 'Study-load=0.5,#3.sca'],
    ['a:b.vec', 'a#3ab.vec'],
    ['COM1.sca', 'COM1#.sca'],
    ['console.sca', 'console.sca'],
    ['end.', 'end#2e'],
  ])('%s becomes %s', (name, legal) => expect(legalName(name)).toBe(legal));

  test('any name becomes one that Windows takes, and stays so', () => {
    const piece = fc.oneof(
      fc.string({ unit: 'binary', maxLength: 80 }),
      fc.constantFrom('nul', '.', ' ', ':', '\\', 'é'.repeat(90)),
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        const legal = legalName(pieces.join(''));
        expect(legal).not.toMatch(/[<>:"/\\|?*\0\n]|[. ]$|^nul(\.|$)/i);
        expect(Buffer.byteLength(legal)).toBeLessThanOrEqual(200);
        expect(legalName(legal)).toBe(legal);
      }),
    );
  });
});

describe("Cmdenv's output", () => {
  const finish = 'Calling finish() at end of Run #0...';
  const read = (lines, exitCode) => {
    const output = new CmdenvOutput();
    return { shown: lines.filter((line) => output.read(line)), ...output.ending(exitCode) };
  };

  test.each([
    '** Event #768   T=12.5   Elapsed: 2.003s (0m 02s)  25% completed   ev/sec=1.5e+06',
    '** Event #768   t=12.5   Elapsed: 2.003s (0m 02s)  25% completed  (25% total)   ev/sec=1.5e+06',
  ])('%s is progress', (line) => {
    const progress = { events: 768, simTime: '12.5', elapsedSeconds: 2.003, fraction: 0.25, eventsPerSecond: 1.5e6 };
    expect(read([line, finish], 0)).toMatchObject({ status: 'finished', shown: [finish], progress });
  });

  test('only a run that reached finish() and left cleanly has finished', () => {
    const mismatch = (expected) => `<!> Fingerprint mismatch! calculated: 12ab-34cd/tplx, expected: ${expected}`;
    expect(read([finish, mismatch('0000-0000')], 0)).toMatchObject({
      status: 'finished',
      fingerprint: '12ab-34cd/tplx',
    });
    expect(read([finish, mismatch('1111-2222')], 0).status).toBe('failed');
    expect(read(['<!> Error during startup: no such file.'], 0)).toMatchObject({
      reason: 'Error during startup: no such file.',
    });
    expect([read([finish], 2).status, read([finish], null).status, read([], 0).status]).toEqual([
      'stopped',
      undefined,
      undefined,
    ]);
  });
});

test("a Slurm task's end is explained by its state, or by its output once the controller has forgotten it", () => {
  const output = 'slurmstepd-node: error: *** JOB 7 ON node CANCELLED AT 2026-01-01T10:00:00 DUE TO TIME LIMIT ***\n';
  expect(imposedEnding('TIMEOUT', '').reason).toBe('Slurm ended its task at the time limit.');
  expect(imposedEnding(undefined, output)).toEqual(imposedEnding('TIMEOUT', ''));
  expect([imposedEnding(undefined, ''), imposedEnding('COMPLETED', '')]).toEqual([undefined, undefined]);
  expect(lostEnding(undefined, '').reason).toBe('Its Slurm task was lost, and left no result.');
  expect(['PENDING', 'COMPLETING', 'SUSPENDED', 'NODE_FAIL'].map(hasEnded)).toEqual([false, false, false, true]);
});

test("merging the journal keeps each run's last try and last finished try, and a later version's file", async () => {
  const store = new Store(folderWith());
  const writing = new Journal(store);
  for (let attempt = 1; attempt <= 70; attempt++) {
    writing.writer()(
      { key: `run${attempt % 2}`, attempt, status: attempt > 60 ? 'failed' : 'finished', outputs: [] },
      { inputs: { attempt } },
    );
  }
  writeFileSync(join(store.folder, 'journal/later.jsonl'), '{"v":2}\n');
  await writing.refresh();
  writing.compact();
  const journal = new Journal(store);
  await journal.refresh();
  expect(readdirSync(join(store.folder, 'journal'))).toEqual([expect.any(String), 'later.jsonl']);
  expect([...journal.records()].map((record) => journal.contextOf(record).inputs.attempt).sort()).toEqual([
    59, 60, 69, 70,
  ]);
});

test('endless output keeps its end', () => {
  const path = join(folderWith(), 'run.log');
  const add = startOutputLog(path);
  for (let chunk = 0; chunk < 200; chunk++) add(`chunk ${chunk} ${'x'.repeat(90)}\n`.repeat(1000));
  expect(readOutputLog(path)).toMatch(/^\[Earlier output is left out\.\]\nchunk 197 [^]*chunk 199 x+\n$/);
});

test.each([
  ['    in Die.handleMessage at /my models/Dice.ts:22:5', { file: '/my models/Dice.ts', line: 22, column: 5 }],
  ['    at draw (file:///my%20models/a.mjs:3:9)', { file: '/my models/a.mjs', line: 3, column: 9 }],
  ['my net.ned:4:2: error: Expected ";".', { file: 'my net.ned', line: 4, column: 2 }],
  ['<!> Error: bad gate, at C:\\model\\Net.ned:12 -- in module', { file: 'C:\\model\\Net.ned', line: 12 }],
  ["Error reading `omnetpp.ini' line 7: bad", { file: 'omnetpp.ini', line: 7 }],
  ['ASSERT: false in function f, ../src/queue.cc line 31.', { file: '../src/queue.cc', line: 31 }],
])('%s links to its source', (text, link) => {
  const pieces = splitAtLinks(`before\n${text}\nafter`);
  expect(pieces.flatMap((piece) => piece.link ?? [])).toEqual([link]);
  expect(pieces.map((piece) => piece.text).join('')).toBe(`before\n${text}\nafter`);
});

test('arrays that wait for none of each other have no more lanes than the limit, and none waits while lanes are free', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 9 }), fc.array(fc.integer({ min: 1, max: 12 })), (limit, sizes) => {
      const arrays = [];
      for (const tasks of sizes) {
        const { lanes, ahead } = chooseLanes(limit, tasks, arrays);
        const beside = new Set(arrays.flatMap((array) => (ahead.includes(array) ? [] : array.lanes)));
        expect(new Set(lanes).size).toBe(Math.min(tasks, limit));
        expect(lanes.filter((lane) => lane >= limit || beside.has(lane))).toEqual([]);
        if (arrays.flatMap((array) => array.lanes).length + tasks <= limit) expect(ahead).toEqual([]);
        arrays.push({ lanes, tasksLeft: tasks });
      }
    }),
  );
});

test("a batch's time left is that of its last run, however long the others took", () => {
  const pace = new Pace();
  pace.add(2);
  pace.end({ state: 'finished', progress: { fraction: 1, elapsedSeconds: 1000 } });
  pace.start({ state: 'running', progress: { fraction: 0.5, elapsedSeconds: 10 } });
  expect(pace.secondsLeft(2)).toBe(10);
});

test('the time left is not guessed from the first moments of a run', () => {
  const pace = new Pace();
  const entry = { state: 'running', progress: { fraction: 0.001, elapsedSeconds: 0.1 } };
  pace.add(2);
  pace.start(entry);
  expect(pace.secondsLeft(2)).toBeUndefined();
  entry.progress = { fraction: 0.25, elapsedSeconds: 100 };
  expect(pace.secondsLeft(2)).toBe(300);
});
