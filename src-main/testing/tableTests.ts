// The tests that a table lists. A row with a fingerprint column is a fingerprint test, and one without a smoke test.
import { basename, dirname, join, resolve } from 'node:path';
import { quote } from 'shell-quote';
import { errorAt, InputError, placeOf, refusal } from '../../src-kernel/lang/diagnostic.ts';
import { GENERAL } from '../../src-kernel/lang/ini/sections.ts';
import { kindOf, upFrom } from '../../src-kernel/project/folders.ts';
import { normalizeFingerprint } from '../../src-kernel/sim/fingerprint.ts';
import { quietly } from '../check/findings.ts';
import { PLACEHOLDER_FINGERPRINT } from '../runs/process/cmdenvOutput.ts';
import type { RunEnding } from '../runs/process/run.ts';
import { wayFrom } from '../runs/record/store.ts';
import { parseRunArguments } from '../runs/runArguments.ts';
import { UsageError } from '../runs/usageError.ts';
import { launchOf, type ModelRun, runModel } from './modelRun.ts';
import type { TestProcesses } from './processes.ts';
import { shortened, type SmokeTest, verdictOn } from './smokeTests.ts';
import { Table, type TableRow } from './table.ts';
import { brokenTest, simulatorFor, type TestCase, type TestSettings, type Verdict } from './testCase.ts';
import { splitWords } from './words.ts';

export function tableTests(path: string, settings: TestSettings): TestCase[] {
  const fileName = wayFrom(settings.project.root, path);
  try {
    const seen = new Map<string, number>();
    const table = Table.read(path);
    if (table.isBlank) throw refusal('This table is empty.');
    return table.rows.map((row) => {
      const [folder, args, limit] = row.cells.map(({ text }) => text);
      const count = seen.set(row.key, (seen.get(row.key) ?? 0) + 1).get(row.key);
      return {
        id: `${path}\n${row.key}\n${count}`,
        kind: row.cells.length === 2 ? 'smoke' : 'fingerprint',
        name: [`${fileName}:`, folder !== '.' && folder, args, limit && `for ${limit}`].filter(Boolean).join(' '),
        place: placeOf(row.location),
        run: (processes, print) => runRow(row, settings, processes, print),
      };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [
      brokenTest({ id: path, kind: 'fingerprint', name: fileName, place: { file: path, line: 1, column: 1 } }, error),
    ];
  }
}

function cellError({ location, cells }: TableRow, column: number, message: string): InputError {
  return new InputError(errorAt({ ...location, ...cells[column] }, message));
}

/** With a slash in front it starts at the project's root, which is the nearest folder above the table that has it. */
function folderOf(row: TableRow): string {
  const [home, written] = [dirname(row.location.source.path), row.cells[0].text.replaceAll('\\', '/')];
  const candidates = written.startsWith('/')
    ? upFrom(home).map((root) => join(root, written))
    : [resolve(home, written)];
  const found = candidates.find((folder) => kindOf(folder) === 'folder');
  if (!found) throw cellError(row, 0, `There is no folder "${written}".`);
  return resolve(found);
}

function modelRunOf(row: TableRow, settings: TestSettings): ModelRun {
  if (row.cells.length < 2)
    throw cellError(row, 0, 'A row has a folder, arguments, a time limit and a fingerprint, with commas between.');
  const [folder, limit] = [folderOf(row), row.cells[2]?.text];
  try {
    const given = parseRunArguments(splitWords(row.cells[1].text, { ...row.location, ...row.cells[1] }));
    const [{ first, last } = { first: 0, last: 0 }, ...more] = given.runs ?? [];
    if (first !== last || more.length > 0) throw new UsageError('A row is one run. Give -r one number.');
    const usual = simulatorFor(folder, settings);
    const nedPath = given.nedPath.length > 0 ? [...given.nedPath] : usual.nedPath;
    const launch = launchOf({
      folder,
      iniFiles: given.iniFiles.map((file) => resolve(folder, file)),
      configs: [given.config ?? GENERAL],
      options: { ...settings.options, ...given.options, ...(limit && { 'sim-time-limit': limit }) },
      simulator: { ...usual, nedPath, libraries: [...usual.libraries, ...given.libraries] },
    });
    return { launch, runNumber: first };
  } catch (error) {
    throw error instanceof UsageError ? cellError(row, 1, error.message) : error;
  }
}

/** Any of them may be the run's. Those of OMNeT++ 5 and later name their ingredients, and are left to the executable. */
function expectedIn(row: TableRow, hasExecutable: boolean): string[] {
  const text = row.cells[3]?.text ?? '';
  if (text.includes('/') && hasExecutable) return [text];
  return (text.match(/\S+/g) ?? []).flatMap((word) => {
    const fingerprint = normalizeFingerprint(word);
    if (fingerprint) return fingerprint;
    const advice = word.includes('/') ? " Those of later versions need the model's executable." : '';
    throw cellError(row, 3, `"${word}" is not a fingerprint of OMNeT++ 4, such as 1a2b-3c4d.${advice}`);
  });
}

async function runRow(
  row: TableRow,
  settings: TestSettings,
  processes: TestProcesses,
  print: (text: string) => void,
): Promise<Verdict> {
  const { launch, runNumber } = modelRunOf(row, settings);
  if (row.cells.length === 2)
    return verdictOn(await runModel({ launch: shortened(launch), runNumber }, settings, processes, print));

  const wanted = row.cells[4]?.text.toUpperCase() || 'PASS';
  if (!['PASS', 'FAIL', 'ERROR'].includes(wanted))
    throw cellError(row, 4, 'The expected result is PASS, FAIL or ERROR.');
  const hasExecutable = launch.simulator?.executable !== undefined;
  const expected = expectedIn(row, hasExecutable);
  const fingerprint = expected.join(' ').replaceAll(';', ', ') || undefined;
  const ending = await runModel({ launch, runNumber, fingerprint }, settings, processes, print);
  const isMismatch = hasExecutable && ending.reason.includes('Fingerprint mismatch');
  const isError = ending.status !== 'finished' && !isMismatch;
  // An executable's complaint about the placeholder is passed over, so its silence proves nothing then.
  const isVerified =
    hasExecutable && !isMismatch && (fingerprint ?? PLACEHOLDER_FINGERPRINT) !== PLACEHOLDER_FINGERPRINT;
  const isMatch = isVerified || expected.includes(ending.fingerprint!);
  const found = isError ? 'ERROR' : isMatch ? 'PASS' : 'FAIL';
  if (found === wanted)
    return {
      state: 'passed',
      reason: wanted === 'PASS' ? ending.fingerprint : `The result is ${wanted}, as the table expects.`,
    };
  if (isError) return verdictOn(ending);
  if (wanted !== 'PASS')
    return { state: 'failed', reason: `The result is ${found}, where the table expects ${wanted}.` };
  return mismatch(row, ending, expected);
}

function mismatch(row: TableRow, { fingerprint }: RunEnding, expected: readonly string[]): Verdict {
  if (!fingerprint) return { state: 'unresolved', reason: 'The run did not print its fingerprint.' };
  const actual = fingerprint.replaceAll(', ', ';');
  const before = expected.join(' or ');
  return {
    state: 'failed',
    reason: before
      ? `The fingerprint is ${actual}, not ${before}.`
      : `The table has no fingerprint yet. It is ${actual}.`,
    update() {
      Table.setFingerprint(row, actual);
      return before ? `The fingerprint was ${before}, and is now ${actual}.` : `Saved the fingerprint ${actual}.`;
    },
  };
}

/** Adds a row without a fingerprint for each run that the table lacks, and gives the tests of the new rows. */
export function addToTable(path: string, runs: readonly SmokeTest[], settings: TestSettings): TestCase[] {
  const keyOf = ({ launch, runNumber }: ModelRun): string =>
    JSON.stringify([launch.iniFiles, launch.configs, runNumber]);
  const rows = kindOf(path) ? Table.read(path).rows : [];
  const listed = new Set(rows.map((row) => quietly(() => keyOf(modelRunOf(row, settings)))));
  const added = runs.flatMap(({ model }) => (model && !listed.has(keyOf(model)) ? [model] : []));
  if (added.length === 0) return [];
  Table.addRows(
    path,
    added.map(({ launch: { folder, iniFiles, configs, options }, runNumber }) => [
      wayFrom(dirname(path), folder),
      quote(['-f', basename(iniFiles[0]), '-c', configs[0], '-r', `${runNumber}`]),
      options['sim-time-limit'] ?? '',
      '',
    ]),
  );
  return tableTests(path, settings).slice(-added.length);
}
