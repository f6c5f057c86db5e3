// recorded/expected holds what OMNeT++ 4.6 wrote for the same models in C++, without the lines that name the run.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, projectRoot, simwright } from '../support/product.ts';

const cwd = join(projectRoot, 'tests/sim/recorded');
const linesOf = (file) => readFileSync(file, 'utf8').split('\n').filter(Boolean);

function eventLog(lines) {
  const entries = lines.filter((line) => !/^(SB|KF|SE) /.test(line));
  // 4.6 writes these entries from the base class, and so takes every packet for a plain message.
  return entries.map((line) => line.replace(/^([CD]M id \d+ tid \d+) .* (pe \S+)$/, '$1 $2'));
}

/** Each result with its attributes, fields, bins and samples, in no order. */
function results(lines) {
  const found = new Map();
  const vectors = new Map();
  let current = [];
  for (const line of lines) {
    const [, kind, id, rest] = /^(\S+)\s+(?:(?<=^vector )(\d+))?(.*)/.exec(line.replace('-nan', 'nan'));
    if (['scalar', 'statistic', 'vector'].includes(kind)) found.set(rest, (current = []));
    else (vectors.get(kind) ?? current).push(rest);
    if (id) vectors.set(id, current);
  }
  return found;
}

/** `adjust` takes the deliberate differences out of an event log. */
function expectAsRecorded(config, files, adjust = (lines) => lines) {
  const folder = folderWith();
  const { status, stderr } = simwright(['run', '-c', config, `--result-dir=${folder}`], { cwd });
  expect(status, stderr).toBe(0);
  for (const file of files.map((ending) => `${config}-${ending}`)) {
    const read = file.endsWith('.elog') ? (lines) => adjust(eventLog(lines)) : results;
    expect(read(linesOf(join(folder, file))), file).toEqual(read(linesOf(join(cwd, 'expected', file))));
  }
}

/** 4.6 tells a module that its initialization is done again in each later stage. */
const withoutRepeats = (lines) =>
  lines.filter((line, i) => !/^- parameter none/.test(line) || lines.indexOf(line) === i);

test('channel timing, bit errors and channel statistics are as recorded', () => {
  expectAsRecorded('Channels', ['0.elog', '0.sca']);
});

test('weighted and unweighted paths break ties as recorded', () => {
  expectAsRecorded('Paths', ['0.elog']);
});

test('filters, recorders, modes and the warm-up period are as recorded', () => {
  expectAsRecorded('Statistics', ['0.sca', '0.vec', '1.sca', '1.vec']);
});

test('stages, dynamic modules and method calls are as recorded', () => {
  expectAsRecorded('Dynamic', ['0.elog'], withoutRepeats);
});

test('model changes are announced as recorded', () => {
  const isKernelsOwnWork = /^- \w+ (parameterChange \S+(noisy|\.c)|gateAdd \S+\.c|gateDelete \S+doomed\S*) /;
  expectAsRecorded('Changes', ['0.elog'], (lines) => {
    const kept = withoutRepeats(lines).filter((line) => !isKernelsOwnWork.test(line));
    const isAdded = (line) => line.startsWith('- post moduleAdd');
    return [kept.filter((line) => !isAdded(line)), kept.filter(isAdded)];
  });
});

test('time-outs of activity() and the steps of a state machine are as recorded', () => {
  expectAsRecorded('Processes', ['0.elog']);
});

test('message ids, shared packets and ordered queues are as recorded', () => {
  expectAsRecorded('Messages', ['0.elog']);
});

test('patterns and match expressions are as recorded, under all flags', () => {
  expectAsRecorded('Patterns', ['0.elog']);
});
