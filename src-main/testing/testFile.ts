// The syntax of `.test` files: `%name: value` lines, each followed by its body.
import { isAbsolute, normalize, parse } from 'node:path';
import { type Diagnostic, errorAt, InputError } from '../../src-kernel/lang/diagnostic.ts';
import { nearest } from '../../src-kernel/lang/nearest.ts';
import type { Location, SourceFile } from '../../src-kernel/lang/source.ts';

interface Form {
  /** What must follow the colon. */
  readonly value?: string;
  readonly hasBody?: boolean;
  readonly isSingle?: boolean;
}

const text: Form = { hasBody: true, isSingle: true };
const expectation: Form = { value: 'stdout, stderr or a file name', hasBody: true };
const forms = {
  description: text,
  activity: text,
  includes: text,
  global: text,
  module: { ...text, value: 'a class name' },
  network: { value: 'a network name', isSingle: true },
  file: { value: 'a file name', hasBody: true },
  inifile: { hasBody: true },
  contains: expectation,
  'contains-regex': expectation,
  'not-contains': expectation,
  'not-contains-regex': expectation,
  subst: { value: '/search/replacement/flags' },
  exitcode: { value: 'one or more numbers', isSingle: true },
  'ignore-exitcode': { value: '1 or 0', isSingle: true },
  'file-exists': { value: 'a file name' },
  'file-not-exists': { value: 'a file name' },
  env: { value: 'NAME=VALUE' },
  extraargs: { value: 'arguments', isSingle: true },
  testprog: { value: 'a program', isSingle: true },
  'prerun-command': { value: 'a command' },
  'postrun-command': { value: 'a command' },
  mean: { value: 'SCALAR = VALUE, and perhaps +- TOLERANCE' },
  distribution: { value: 'a scalar', hasBody: true },
  confidence: { value: 'a level such as 99%', isSingle: true },
} satisfies Record<string, Form>;

export type EntryName = keyof typeof forms;

const valuePatterns: Partial<Record<EntryName, RegExp>> = {
  module: /^[A-Za-z_]\w*$/,
  network: /^[\p{L}_][\p{L}\p{N}_.]*$/u,
  exitcode: /^\d+([\s,]+\d+)*$/,
  'ignore-exitcode': /^[01]$/,
  env: /^[^\s=]+\s*=/,
};

export interface BodyLine {
  readonly text: string;
  /** In the test file, from 1. Missing for a line that is generated. */
  readonly line?: number;
}

export interface TestEntry {
  readonly name: EntryName;
  readonly value: string;
  readonly body: BodyLine[];
  /** Of the line that starts it. */
  readonly location: Location;
}

export const bodyText = (body: readonly BodyLine[]): string => body.map((line) => `${line.text}\n`).join('');

export function entryError({ location }: TestEntry, message: string): InputError {
  return new InputError(errorAt(location, message));
}

export const wrongValue = (entry: TestEntry): InputError =>
  entryError(entry, `%${entry.name} takes ${(forms[entry.name] as Form).value}.`);

export class TestFile {
  /** What `@TESTNAME@` stands for. It can be part of an identifier. */
  readonly name: string;
  readonly entries: TestEntry[] = [];

  /** Throws `InputError`. */
  constructor(readonly source: SourceFile) {
    this.name = parse(source.path).name.replace(/\W/g, '_');
    const faults: Diagnostic[] = [];
    let [from, body]: [number, BodyLine[] | undefined] = [0, undefined];
    for (const [index, written] of source.text.replace(/\n$/, '').split('\n').entries()) {
      const location = { source, from, to: from + written.length };
      const line = written.trimEnd().replaceAll('@TESTNAME@', this.name);
      from = location.to + 1;
      if (line.startsWith('%#')) continue;
      if (line.startsWith('%')) body = this.addEntry(line, location, faults);
      else if (body) body.push({ text: line, line: index + 1 });
      else if (line !== '' && faults.length === 0) faults.push(errorAt(location, this.whyStray()));
    }
    if (faults.length > 0) throw new InputError(...faults.slice(0, 20));
    if (this.entries.length === 0)
      throw new InputError(errorAt({ source, from: 0, to: 0 }, 'This test has no entries, such as %activity.'));
    for (const entry of this.entries) this.check(entry);
  }

  all(...names: EntryName[]): TestEntry[] {
    return this.entries.filter(({ name }) => names.includes(name));
  }

  one(name: EntryName): TestEntry | undefined {
    return this.entries.find((entry) => entry.name === name);
  }

  private addEntry(line: string, location: Location, faults: Diagnostic[]): BodyLine[] | undefined {
    const [, word, rest] = /^%\s*([^:\s]*)\s*:?\s*(.*)/s.exec(line)!;
    if (!Object.hasOwn(forms, word)) {
      const guess = nearest(word, Object.keys(forms));
      faults.push(errorAt(location, `%${word.slice(0, 60)} is not an entry of a test.`, guess && `%${guess}`));
      return [];
    }
    const name = word as EntryName;
    const { value, hasBody }: Form = forms[name];
    // Where an entry takes no value, its body may begin on its own line.
    const startsBody = !value && name !== 'inifile' && rest !== '';
    const body = startsBody ? [{ text: rest, line: location.source.positionAt(location.from).line }] : [];
    this.entries.push({ name, value: startsBody ? '' : rest, body, location });
    return hasBody ? body : undefined;
  }

  private whyStray(): string {
    const cause =
      this.entries.length > 0
        ? `%${this.entries.at(-1)!.name} takes no lines below it.`
        : 'A test begins with an entry, such as %description.';
    return `${cause} A comment starts with %#.`;
  }

  private check(entry: TestEntry): void {
    const { name, value, body } = entry;
    const form: Form = forms[name];
    if (form.value && !(valuePatterns[name] ?? /./).test(value)) throw wrongValue(entry);
    if (form.isSingle && this.one(name) !== entry) throw entryError(entry, `A test has at most one %${name}.`);
    if (name === 'module' && this.one('activity')) throw entryError(entry, 'A test has either %activity or %module.');
    if (form === expectation && body.every((line) => line.text === ''))
      throw entryError(entry, `%${name} needs the text to look for on the lines below it.`);
    const leavesFolder = isAbsolute(value) || /^\.\.([\\/]|$)/.test(normalize(value.replaceAll('\\', '/')));
    if ((name === 'file' || name === 'inifile') && leavesFolder)
      throw entryError(entry, `"${value}" is outside the test's own folder.`);
  }
}
