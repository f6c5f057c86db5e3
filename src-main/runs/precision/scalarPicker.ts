import { closeSync, fstatSync, openSync } from 'node:fs';
import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { nearest } from '../../../src-kernel/lang/nearest.ts';
import { compilePattern, type Pattern } from '../../../src-kernel/lang/pattern/pattern.ts';
import type { ItemRecord, ResultSink, RunRecord } from '../../results/read/records.ts';
import { readSqlite, SQLITE_MAGIC } from '../../results/read/sqliteReader.ts';
import { TextChunks } from '../../results/read/textChunks.ts';
import { TextReader } from '../../results/read/textReader.ts';
import { readFrom } from '../record/files.ts';

interface Scalar {
  readonly module: string;
  readonly name: string;
  readonly value: number;
}

/** Finds the scalars that a user has named, by name alone or by a pattern over `module.name`. */
export class ScalarPicker {
  private readonly patterns: Map<string, Pattern>;

  constructor(names: readonly string[]) {
    this.patterns = new Map(names.map((name) => [name, compilePattern(name)]));
  }

  /** Takes one run's files, and gives the values by `module.name`. */
  pick(files: readonly string[]): Map<string, number> {
    const scalars = files.filter((file) => /\.sca$/i.test(file)).flatMap(readScalars);
    const picked = new Map<string, number>();
    for (const [text, pattern] of this.patterns) {
      const found = scalars.filter(({ module, name }) => name === text || pattern.matches(`${module}.${name}`));
      for (const { module, name, value } of found) picked.set(`${module}.${name}`, value);
      if (found.length > 0) continue;
      const guess = nearest(text.slice(text.lastIndexOf('.') + 1), new Set(scalars.map(({ name }) => name)));
      throw refusal(`No scalar matches "${text}".${guess ? ` Did you mean "${guess}"?` : ''}`);
    }
    return picked;
  }
}

/** Of the file's last run, since it may have been appended to. A statistic's fields count, as in `delay:stats:mean`. */
function readScalars(path: string): Scalar[] {
  let scalars: Scalar[] = [];
  const add = (record: RunRecord | ItemRecord): void => {
    if (record.kind === 'run') scalars = [];
    else if (record.kind === 'scalar') scalars.push(record);
    else if (record.kind === 'statistic') {
      for (const [field, value] of record.fields) scalars.push({ ...record, name: `${record.name}:${field}`, value });
    }
  };
  const sink: ResultSink = { add, vector: () => undefined, describeSamples: () => {}, warn: () => {} };
  if (readFrom(path, 0, SQLITE_MAGIC.length).toString() === SQLITE_MAGIC) {
    readSqlite(path, sink, 0);
    return scalars;
  }
  const file = openSync(path, 'r');
  try {
    const reader = new TextReader(new TextChunks(file, fstatSync(file).size), sink, { offset: 0, line: 1 }, false);
    const { unfinished } = reader.read(Infinity);
    if (unfinished) add(unfinished);
  } finally {
    closeSync(file);
  }
  return scalars;
}
