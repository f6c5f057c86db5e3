import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { countOf } from '../../../src-kernel/lang/plural.ts';
import { writeAtomically } from '../../../src-kernel/project/writeAtomically.ts';
import { MAX_JOBS, type Simulator } from '../../contract/runsLaunch.ts';
import { formatDuration } from '../../contract/runsStatus.ts';
import { describeOutcomes, isFault, type TestKind, testKinds } from '../../contract/testsStatus.ts';
import { findExecutable } from '../../runs/executable.ts';
import { Project } from '../../runs/project.ts';
import { type Flags, parseRunArguments, type RunArguments } from '../../runs/runArguments.ts';
import { findTests } from '../../testing/discovery.ts';
import { type Finished, junitReport } from '../../testing/junit.ts';
import { DEFAULT_TIME_LIMIT_SECONDS, runTests, type SessionOptions } from '../../testing/session.ts';
import { addToTable } from '../../testing/tableTests.ts';
import type { TestCase } from '../../testing/testCase.ts';
import { inUnit } from '../batchArguments.ts';
import { ExitCode, UsageError } from '../command.ts';
import { showPath } from '../report.ts';

const usage = `Usage: simwright test [OPTIONS] [PATH...]

Runs .test files, the rows of fingerprint tables, and each configuration of an ini file for a short while.
A folder is searched for all three. Default: the working directory.

Which tests
  --only KINDS        Any of ${testKinds.join(', ')}, with commas between
  --match TEXT        Only those whose name holds the text
  -c CONFIG           The configurations to smoke-test; may be repeated. Default: all
  -r RUNS             Their runs, as for "simwright batch". Default: 0
  --list              Only name the tests

Expectations
  --update            Save new fingerprints and reference values, in place of failing
  --add-to TABLE      Add the configurations that the table lacks, with their fingerprints

Running
  -j N                Tests at once. Default: one per core
  --time-limit TIME   For each process, such as 90s. Default: ${formatDuration(DEFAULT_TIME_LIMIT_SECONDS)}
  --junit FILE        Write a report for a CI server
  -n PATH             NED folders, separated by ; or :
  -l LIBRARY          Model code, or with --executable a shared library; may be repeated
  --executable PATH   An OMNeT++ simulation, or opp_run, to do the runs
  --OPTION=VALUE      Overrides an option of the ini files, such as --cpu-time-limit=10s`;

const flags: Flags = Object.fromEntries([
  ...['--only', '--match', '-r', '--add-to', '-j', '--time-limit', '--junit', '--executable'].map((flag) => [
    flag,
    'value',
  ]),
  ...['--list', '--update'].map((flag) => [flag, 'switch']),
]);

const labels = {
  passed: 'PASS',
  updated: 'UPDATED',
  failed: 'FAIL',
  unresolved: 'UNRESOLVED',
  queued: '',
  running: '',
};
const OUTPUT_LINES_SHOWN = 15;

export async function main(args: string[]): Promise<number> {
  const given = parseRunArguments(args, flags);
  const { own, all, options } = given;
  if (given.help !== undefined) {
    console.log(usage);
    return ExitCode.done;
  }
  if (given.query) throw new UsageError('-a, -x and -X belong to "simwright run". Here, --list names the tests.');
  const [limits, kinds] = [limitsOf(given), kindsOf(given)];
  const project = Project.around(process.cwd());
  const configs = all('-c').flatMap((list) => list.split(','));
  const settings = { project, simulator: simulatorOf(given), options, configs, runs: own['-r'] };
  const targets = all('-f').length > 0 ? all('-f').map((path) => resolve(path)) : [process.cwd()];
  const found = findTests(targets, settings);
  const missing = configs.find((config) => !found.some(({ name }) => `${name} `.includes(` -c ${config} `)));
  if (missing !== undefined) throw refusal(`No ini file has a configuration "${missing}" to run.`);
  let tests = found.filter(({ kind, name }) => kinds.includes(kind) && name.includes(own['--match'] ?? ''));
  if (tests.length === 0)
    throw refusal(
      'No tests were found. They are .test files, tables named fingerprints.csv, and the configurations of ini files.',
    );
  if ('--list' in own) {
    for (const { kind, name } of tests) console.log(`${kind.padEnd(12)}${name}`);
    return ExitCode.done;
  }
  if ('--add-to' in own) tests = addToTable(resolve(own['--add-to']), tests, settings);

  const finished = await runInTerminal(tests, { ...limits, isUpdate: '--update' in own || '--add-to' in own });
  if ('--junit' in own) {
    mkdirSync(dirname(resolve(own['--junit'])), { recursive: true });
    writeAtomically(resolve(own['--junit']), junitReport(finished, project.root));
  }
  printSummary(finished);
  return finished.some(({ result }) => !result || isFault(result)) ? ExitCode.badInput : ExitCode.done;
}

function limitsOf({ own }: RunArguments): Pick<SessionOptions, 'jobs' | 'timeLimitSeconds'> {
  const jobs = '-j' in own ? Number(own['-j']) : undefined;
  const timeLimitSeconds = '--time-limit' in own ? inUnit('s')(own['--time-limit']) : undefined;
  if (jobs !== undefined && !(Number.isInteger(jobs) && jobs >= 1 && jobs <= MAX_JOBS))
    throw new UsageError(`-j takes a whole number from 1 to ${MAX_JOBS}.`);
  if (timeLimitSeconds !== undefined && !(timeLimitSeconds > 0))
    throw new UsageError('--time-limit takes a time such as 90s or 2h.');
  return { jobs, timeLimitSeconds };
}

function kindsOf({ all }: RunArguments): readonly string[] {
  const kinds = all('--only').flatMap((list) => list.split(','));
  const unknown = kinds.find((kind) => !testKinds.includes(kind as TestKind));
  if (unknown !== undefined) throw new UsageError(`--only takes ${testKinds.join(', ')}, not "${unknown}".`);
  return kinds.length > 0 ? kinds : testKinds;
}

/** Tests run in many folders, so paths are made absolute. */
function simulatorOf({ own, nedPath, libraries }: RunArguments): Partial<Simulator> {
  return {
    ...('--executable' in own && { executable: findExecutable(own['--executable'], process.cwd()) }),
    ...(nedPath.length > 0 && { nedPath: nedPath.map((folder) => resolve(folder)) }),
    ...(libraries.length > 0 && { libraries: libraries.map((path) => resolve(path)) }),
  };
}

async function runInTerminal(tests: readonly TestCase[], options: Partial<SessionOptions>): Promise<Finished[]> {
  const finished = new Map<TestCase, Finished>(tests.map((test) => [test, { test }]));
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  await runTests(tests, {
    ...options,
    stop: stop.signal,
    ended(test, result, output) {
      finished.set(test, { test, result, output });
      const note = result.state === 'updated' ? `: ${result.reason}` : '';
      console.log(
        `${labels[result.state].padEnd(11)}${test.kind.padEnd(12)}${test.name} (${result.seconds!.toFixed(1)} s)${note}`,
      );
    },
  });
  return [...finished.values()];
}

function printSummary(finished: readonly Finished[]): void {
  const indented = (text: string): string => text.replace(/^/gm, '    ');
  for (const { test, result, output } of finished) {
    if (!result || !isFault(result)) continue;
    const { file, line, column } = result.place ?? test.place;
    console.error(`\n${showPath(file)}:${line}:${column}: error: ${result.reason}`);
    if (test.kind !== 'unit' || file !== test.place.file) console.error(indented(`In the test ${test.name}`));
    if (result.detail) console.error(indented(result.detail));
    const lines = output!
      .trimEnd()
      .split('\n')
      .slice(-OUTPUT_LINES_SHOWN)
      .map((each) => each.slice(0, 300));
    if (output && !result.isUpdatable) console.error(indented(['The output ends:', ...lines].join('\n  ')));
  }
  const results = finished.map(({ result }) => result);
  const left = results.filter((result) => !result).length;
  const counts = [describeOutcomes(results), left > 0 && `${left} not run`].filter(Boolean).join(', ');
  console.log(
    finished.length > 0
      ? `\n${countOf(finished.length, 'test')}: ${counts}.`
      : 'The table has every configuration already.',
  );
  if (results.some((result) => result?.isUpdatable))
    console.log('If the changes are intended, --update saves the new values.');
}
