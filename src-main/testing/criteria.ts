// The entries that look at a run's output and files.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { InputError, placeOf } from '../../src-kernel/lang/diagnostic.ts';
import { readSource } from '../../src-kernel/project/readSource.ts';
import { perlPattern, substitution, withinTime } from './perlPattern.ts';
import type { Completion } from './processes.ts';
import type { Verdict } from './testCase.ts';
import { bodyText, entryError, type TestEntry, type TestFile } from './testFile.ts';

const MOST_LINES_SHOWN = 40;

/** Gives the verdict if it fails. */
export type Criterion = (completion: Completion, folder: string) => Verdict | undefined;

export function failedAt(entry: TestEntry, reason: string, detail?: string): Verdict {
  return { state: 'failed', reason, detail, place: placeOf(entry.location) };
}

/** Made before the run, so that a fault in a pattern shows at once. Throws `InputError`. */
export function criteriaOf(test: TestFile): Criterion[] {
  const substitutions = test.all('subst').map(substitution);
  const normalize = (text: string): string =>
    substitutions.reduce(
      (result, apply) => apply(result),
      text
        .split('\n')
        .map((line) => line.trimEnd())
        .join('\n'),
    );
  return test.entries.flatMap((entry) => {
    if (entry.name.includes('contains')) return textCriterion(entry, normalize);
    return entry.name.endsWith('exists') ? fileCriterion(entry) : [];
  });
}

function fileCriterion(entry: TestEntry): Criterion {
  const isWanted = entry.name === 'file-exists';
  return (_, folder) =>
    existsSync(resolve(folder, entry.value)) === isWanted
      ? undefined
      : failedAt(entry, `${entry.value} ${isWanted ? 'does not exist' : 'exists'}.`);
}

function textCriterion(entry: TestEntry, normalize: (text: string) => string): Criterion {
  const { name, value: subject } = entry;
  const wanted = bodyText(entry.body).trim();
  const pattern = name.endsWith('regex') ? perlPattern(entry, wanted, 's') : undefined;
  const what = pattern ? 'pattern' : 'text';
  return (completion, folder) => {
    const text = normalize(
      subject === 'stdout' || subject === 'stderr' ? completion[subject] : readOutput(entry, folder),
    );
    const found = pattern ? withinTime(entry, () => text.search(pattern)) : text.indexOf(wanted);
    if (name.startsWith('not-')) {
      if (found < 0) return undefined;
      const lines = text.slice(0, found).split('\n');
      const shown = lines.at(-1) + text.slice(found, found + 500).split('\n')[0];
      return failedAt(
        entry,
        `${subject} has the forbidden ${what} on line ${lines.length}.`,
        block('That line', shown),
      );
    }
    if (found >= 0) return undefined;
    const clue = pattern ? undefined : whereItParts(wanted, text);
    const actual = subject === 'stdout' || subject === 'stderr' ? undefined : block(subject, text);
    return failedAt(
      entry,
      `${subject} lacks the expected ${what}.`,
      [block('Expected', wanted), clue ?? actual].filter(Boolean).join('\n'),
    );
  };
}

function readOutput(entry: TestEntry, folder: string): string {
  try {
    return readSource(resolve(folder, entry.value)).text;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw entryError(entry, `${entry.value} cannot be checked. ${error.diagnostics[0].message}`);
  }
}

/** Where the text's first lines are there, the line that differs tells the most. */
function whereItParts(wanted: string, text: string): string | undefined {
  const lines = wanted.split('\n');
  const start = (count: number): string => `${lines.slice(0, count).join('\n')}\n`;
  let matched = 0;
  while (matched < Math.min(lines.length - 1, 1000) && text.includes(start(matched + 1))) matched++;
  if (matched === 0) return undefined;
  const from = text.indexOf(start(matched)) + start(matched).length;
  return block(`In place of its line ${matched + 1} stands`, text.slice(from, from + 500).split('\n')[0]);
}

function block(title: string, text: string): string {
  const lines = text.trimEnd().split('\n');
  const rest = lines.length > MOST_LINES_SHOWN ? [`… and ${lines.length - MOST_LINES_SHOWN} more lines`] : [];
  return [`${title}:`, ...lines.slice(0, MOST_LINES_SHOWN).map((line) => line.slice(0, 500)), ...rest].join('\n  ');
}
