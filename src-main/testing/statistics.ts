// The entries that judge a scalar over all the runs of a test: `%mean` and `%distribution`.
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { readText, writeText } from '../../src-kernel/project/readSource.ts';
import { findSources } from '../check/findSources.ts';
import { estimateMean } from '../results/compute/confidence.ts';
import { Moments } from '../results/samples/moments.ts';
import { ScalarPicker } from '../runs/precision/scalarPicker.ts';
import { meansDiffer, variancesDiffer } from './comparison.ts';
import { failedAt } from './criteria.ts';
import type { Verdict } from './testCase.ts';
import { bodyText, entryError, type TestEntry, TestFile, wrongValue } from './testFile.ts';

const DEFAULT_CONFIDENCE = 0.99;
const VALUES_PER_LINE = 5;

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const meanForm = new RegExp(String.raw`^(.*\S)\s*=\s*(${NUMBER})(?:\s*(?:\+/?-|±)\s*(?!-)(${NUMBER})\s*(%)?)?$`, 'i');

const brief = (value: number): string => String(Number(value.toPrecision(5)));

/** Made before the run, like the other criteria. It then takes the test's folder. Throws `InputError`. */
export function statisticsOf(test: TestFile): (folder: string) => Verdict {
  const level = test.one('confidence');
  const confidence = level ? Number(level.value.replace(/%$/, 'e-2')) : DEFAULT_CONFIDENCE;
  if (!(confidence > 0 && confidence < 1)) throw wrongValue(level!);
  const checks = test
    .all('mean', 'distribution')
    .map((entry) => (entry.name === 'mean' ? meanCheck : distributionCheck)(entry, confidence));
  return (folder) => {
    const verdicts = checks.map((check) =>
      check(findSources(folder, /\.sca$/).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))),
    );
    const failures = verdicts.filter(({ state }) => state === 'failed');
    if (failures.length === 0)
      return { state: 'passed', reason: verdicts.map(({ reason }) => reason).join(' ') || undefined };
    const updates = failures.flatMap(({ update }) => update ?? []);
    const others = failures.slice(1).map(({ reason }) => reason);
    // An update must not make a test pass that has other faults.
    const update =
      updates.length === failures.length ? (): string => updates.map((save) => save()).join(' ') : undefined;
    return { ...failures[0], detail: others.join('\n') || undefined, update };
  };
}

/** One value from each run. */
function valuesOf(entry: TestEntry, scalar: string, files: readonly string[]): number[] {
  if (files.length < 2)
    throw entryError(
      entry,
      `%${entry.name} needs the scalars of two runs or more, and there ${files.length === 1 ? 'is one' : 'are none'}. Set "repeat" in the ini file.`,
    );
  const picker = new ScalarPicker([scalar]);
  try {
    return files.map((file) => {
      const picked = picker.pick([file]);
      if (picked.size > 1)
        throw entryError(entry, `"${scalar}" matches ${[...picked.keys()].slice(0, 3).join(', ')}. Name one of them.`);
      const [value] = picked.values();
      if (!Number.isFinite(value)) throw entryError(entry, `${scalar} is ${value} in ${file}.`);
      return value;
    });
  } catch (error) {
    throw error instanceof InputError ? entryError(entry, error.diagnostics[0].message) : error;
  }
}

function meanCheck(entry: TestEntry, confidence: number): (files: readonly string[]) => Verdict {
  const [, scalar, expected, margin = '0', percent] = meanForm.exec(entry.value) ?? [];
  if (!scalar) throw wrongValue(entry);
  const tolerance = Number(margin) * (percent ? Math.abs(Number(expected)) / 100 : 1);
  return (files) => {
    const { mean, halfWidth, count } = estimateMean(valuesOf(entry, scalar, files), confidence);
    const found = `${scalar} is ${brief(mean)} ± ${brief(halfWidth)} over ${count} runs`;
    const isNear = Math.abs(mean - Number(expected)) <= halfWidth + tolerance + 1e-12 * Math.abs(mean);
    return isNear ? { state: 'passed', reason: `${found}.` } : failedAt(entry, `${found}, not ${expected}.`);
  };
}

function distributionCheck(entry: TestEntry, confidence: number): (files: readonly string[]) => Verdict {
  const scalar = entry.value;
  const words = bodyText(entry.body).match(/\S+/g) ?? [];
  const reference = words.map((word) => Number(word.replace(/,$/, '')));
  const bad = reference.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0)
    throw entryError(entry, `"${words[bad]}" is not a number. Use a decimal point, and spaces between numbers.`);
  return (files) => {
    const values = valuesOf(entry, scalar, files);
    const [now, before] = [Moments.of(values), Moments.of(reference)];
    const failed = (reason: string): Verdict => ({
      ...failedAt(entry, reason),
      update: () => saveReference(entry, values),
    });
    if (before.count < 2) return failed(`${scalar} has no reference values yet.`);
    if (meansDiffer(now, before, confidence))
      return failed(`The mean of ${scalar} moved from ${brief(before.mean)} to ${brief(now.mean)}.`);
    if (variancesDiffer(now, before, confidence))
      return failed(`The standard deviation of ${scalar} moved from ${brief(before.stddev)} to ${brief(now.stddev)}.`);
    return { state: 'passed', reason: `${scalar} has a mean of ${brief(now.mean)}, against ${brief(before.mean)}.` };
  };
}

/** The file is read again, since it may have been edited during the runs. */
function saveReference(old: TestEntry, values: readonly number[]): string {
  const { path } = old.location.source;
  const { text, format } = readText(path);
  const source = new SourceFile(path, text);
  const entries = new TestFile(source).all('distribution').filter(({ value }) => value === old.value);
  if (entries.length !== 1)
    throw entryError(old, `The file has to have one %distribution of ${old.value} for it to be updated.`);
  const header = source.positionAt(entries[0].location.from).line;
  const replaced = new Set(entries[0].body.flatMap((line) => (line.text === '' ? [] : line.line)));
  const rows = Array.from({ length: Math.ceil(values.length / VALUES_PER_LINE) }, (_, row) =>
    values.slice(row * VALUES_PER_LINE, (row + 1) * VALUES_PER_LINE).join(' '),
  );
  const lines = text
    .split('\n')
    .flatMap((line, index) => (index + 1 === header ? [line, ...rows] : replaced.has(index + 1) ? [] : line));
  writeText(path, lines.join('\n'), format);
  return `Saved ${values.length} values of ${old.value}.`;
}
