import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import threads from 'node:worker_threads';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { createVectorFile } from '../../src-kernel/record/resultFiles.ts';
import { Code, Target } from '../../src-kernel/record/tape/records.ts';
import { Tape } from '../../src-kernel/record/tape/tape.ts';
import { configurationOf } from '../random/configuration.ts';
import { folderWith } from '../support/product.ts';

/** The mock does not reach other threads. */
const writtenHere = vi.hoisted(() => ({ bytes: 0 }));
vi.mock('node:fs', async (original) => {
  const fs = await original();
  const writeSync = (...args) => {
    const size = fs.writeSync(...args);
    writtenHere.bytes += size;
    return size;
  };
  return { ...fs, writeSync };
});
afterEach(() => vi.restoreAllMocks());

const { Worker } = threads;
const settings = 'output-vectors-memory-limit = 1MiB\n**.v1.vector-max-buffered-values = 999';
/** Samples that start the thread. */
const ENOUGH = 200_000;
/** More than the tape holds. */
const MANY = 500_000;

function recording(mayStartThread) {
  const folder = folderWith();
  const path = (extension) => join(folder, `results/General-0.${extension}`);
  const tape = new Tape(-12, mayStartThread);
  const config = configurationOf(`${settings}\n**.v2.vector-record-eventnumbers = false`, { folder });
  const file = createVectorFile(config, tape);
  const vectors = [0, 1, 2, 3].map((id) => file.register('Net', `v${id}`));
  let count = 0;
  writtenHere.bytes = 0;
  const record = (samples) => {
    for (const end = count + samples; count < end; count++) {
      if (count % 1001 === 0) {
        vectors[3].close();
        vectors[3] = file.register('Net', `guest ${count}`, { unit: 's' });
      }
      vectors[count % 4].record(count * 30_000, count >> 6, Math.imul(count, 2 ** 26 + 1), count / 7);
    }
  };
  /** The header tells the runs apart, so offsets count from its end. */
  const finish = () => {
    tape.windDown();
    file.close();
    tape.close();
    const [vectorText, index] = ['vec', 'vci'].map((extension) => readFileSync(path(extension), 'latin1'));
    const start = vectorText.indexOf('\n\n');
    const blocks = index.slice(index.indexOf('\n\n')).replace(/(?<=^\d+\t)\d+/gm, (offset) => offset - start);
    return vectorText.slice(start) + blocks;
  };
  return { path, tape, file, record, finish };
}

function inPlace(...steps) {
  const run = recording(false);
  for (const samples of steps) {
    run.record(samples);
    run.file.flush();
  }
  return run.finish();
}

/** Makes every wait for the thread end at once, as if its time were up. */
function loseAllPatience() {
  vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
}

function startThreadsWith(start) {
  vi.spyOn(threads, 'Worker').mockImplementation(function (...args) {
    return start(...args);
  });
}

test('the thread takes over in the middle of a block, and writes what the run would have', () => {
  const run = recording(true);
  run.record(5000);
  run.file.flush();
  run.record(MANY);
  run.file.flush();
  const flushed = statSync(run.path('vec')).size;
  const text = run.finish();
  expect(statSync(run.path('vec')).size).toBe(flushed);
  expect(writtenHere.bytes).toBeLessThan(flushed / 2);
  expect(text === inPlace(5000, MANY)).toBe(true);
  expect(text).toContain(`\n0\t${MANY * 30_000}\t`);
});

test('a short run starts no thread', () => {
  const start = vi.fn();
  startThreadsWith(start);
  const run = recording(true);
  run.record(5000);
  run.finish();
  expect(start).not.toHaveBeenCalled();
});

test.each([false, true])('text of any length arrives whole, also from before the opening (thread: %s)', (threaded) => {
  const path = join(folderWith(), 'out.elog');
  const tape = new Tape(-12, threaded);
  const pieces = ['', 'a', 'ä→😀', '→'.repeat(10_000), '😀'.repeat(3_000_000), 'end'];
  for (const piece of pieces) tape.putText(Code.logText, piece);
  const file = tape.open(Target.log, path);
  for (const piece of pieces) tape.putText(Code.logText, piece);
  tape.put(Code.flush, Target.log);
  tape.wait();
  file.close();
  tape.close();
  expect(readFileSync(path, 'utf8') === pieces.join('').repeat(2)).toBe(true);
});

describe('the run prints for itself', () => {
  const refused = () => {
    throw new Error('EAGAIN');
  };
  const neverUp = () => new Worker('', { eval: true });

  test.each([
    ['the system refuses a thread', refused, MANY],
    ['the thread never comes up', neverUp, MANY],
    ['it ends before the thread is up', neverUp, ENOUGH],
  ])('if %s', (_, start, samples) => {
    startThreadsWith(start);
    loseAllPatience();
    const run = recording(true);
    run.record(samples);
    expect(run.finish() === inPlace(samples)).toBe(true);
    expect(threads.Worker).toHaveBeenCalledOnce();
  });
});

describe('one error, and no index of lost samples,', () => {
  test('come from a thread that dies without a word', async () => {
    let worker;
    startThreadsWith((...args) => (worker = new Worker(...args)));
    const run = recording(true);
    run.record(ENOUGH);
    run.file.flush();
    await worker.terminate();
    loseAllPatience();
    expect(() => run.record(MANY)).toThrow(`Cannot write "${run.path('vec')}": the thread that writes it has stopped`);
    run.record(MANY);
    run.file.close();
    run.tape.close();
    expect([existsSync(run.path('vec')), existsSync(run.path('vci'))]).toEqual([true, false]);
  });

  test('come from a thread that throws', () => {
    const run = recording(true);
    run.record(ENOUGH);
    run.tape.put(Code.block, 99);
    expect(() => run.file.flush()).toThrow(/Cannot write .*: the thread that writes it has stopped \(.*undefined/);
    run.file.close();
    run.tape.close();
    expect(existsSync(run.path('vci'))).toBe(false);
  });
});

test.runIf(existsSync('/dev/full'))('a write that fails in the thread is thrown once, and spares other files', () => {
  const run = recording(true);
  run.record(ENOUGH);
  const log = run.tape.open(Target.log, '/dev/full');
  run.tape.putText(Code.logText, 'x'.repeat(100));
  run.tape.put(Code.flush, Target.log);
  expect(() => run.tape.wait()).toThrow('Cannot write "/dev/full": no space left on device.');
  run.tape.putText(Code.logText, 'x'.repeat(1e6));
  run.tape.wait();
  log.close();
  expect(run.finish() === inPlace(ENOUGH)).toBe(true);
});
