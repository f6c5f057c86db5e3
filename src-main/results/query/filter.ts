import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { combineTerms, type Matcher } from '../../../src-kernel/lang/match/match.ts';
import { MatchSyntaxError, type MatchTerm, parseMatch } from '../../../src-kernel/lang/match/parse.ts';
import { compilePattern } from '../../../src-kernel/lang/pattern/pattern.ts';
import type { Filter } from '../../contract/results/analysis.ts';
import type { Pairs } from '../read/records.ts';
import type { Metric, Run } from './descriptors.ts';
import type { ResultSet, RowDimension } from './resultSet.ts';

export interface ChosenFacet {
  readonly dimension: RowDimension;
  /** For each run or metric, whether it has a chosen value. */
  readonly passes: Uint8Array;
}

type EntriesOf = (run: Run) => Pairs;

const FIELD = String.raw`(?:name|module|file|run|type|title|unit|enum|source|interpolationmode|recordingmode|(?:attr|runattr|itervar|param|config):[^\s(]+)`;
const expressionSigns = new RegExp(String.raw`(?:^|[\s(])${FIELD}\(|=~|[*?{"]|\[\d*\.\.|(?:^|\s)(?:AND|OR|NOT)[\s(]`);

/** Names such as `sent:sum(packetBytes)` have parentheses too, so those alone do not make an expression. */
const isExpression = (text: string): boolean => expressionSigns.test(text);

/** The rows that pass the filter's text. Throws `InputError` for a malformed expression. */
export function rowsMatching(set: ResultSet, text: string, entriesOf: EntriesOf): Int32Array {
  const rows = new Int32Array(set.length);
  const matches = isExpression(text) ? compileExpression(set, text, entriesOf) : compileWords(set, text);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (!matches || matches(row)) rows[count++] = row;
  return new Int32Array(rows.buffer.transferToFixedLength(4 * count));
}

export function chosenFacets(set: ResultSet, { facets = {} }: Filter): ChosenFacet[] {
  return Object.entries(facets).flatMap(([key, values]) => {
    const dimension = set.dimension(key);
    if (!dimension) throw refusal(`There is no facet "${key}". An iteration variable is written "$${key}".`);
    const chosen = new Set(values);
    const isChosen = dimension.values.map((value) => Number(chosen.has(value)));
    return chosen.size === 0 ? [] : { dimension, passes: Uint8Array.from(dimension.codes, (code) => isChosen[code]) };
  });
}

/** Whether each run, or each metric, passes all facets that are about it. */
export function passingOwners(facets: readonly ChosenFacet[], owner: Int32Array, count: number): Uint8Array {
  const passing = new Uint8Array(count).fill(1);
  for (const { dimension, passes } of facets) {
    if (dimension.owner === owner) for (let i = 0; i < count; i++) passing[i] &= passes[i];
  }
  return passing;
}

export function narrow(set: ResultSet, rows: Int32Array, facets: readonly ChosenFacet[]): Int32Array {
  if (facets.length === 0) return rows;
  const { run, metric } = set;
  const runs = passingOwners(facets, run, set.runs.length);
  const metrics = passingOwners(facets, metric, set.metrics.length);
  // Pages that are never written take no memory.
  const kept = new Int32Array(rows.length);
  const count = keepPassing(rows, kept, run, runs, metric, metrics);
  return new Int32Array(kept.buffer.transferToFixedLength(4 * count));
}

function keepPassing(
  rows: Int32Array,
  kept: Int32Array,
  run: Int32Array,
  runs: Uint8Array,
  metric: Int32Array,
  metrics: Uint8Array,
): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    kept[count] = row;
    count += runs[run[row]] & metrics[metric[row]];
  }
  return count;
}

/** Each run, metric or file is tested once, however many rows it has. */
function through<T>(owner: Int32Array, things: readonly T[], test: (thing: T) => boolean): Matcher<number> {
  const passes = Uint8Array.from(things, (thing) => Number(test(thing)));
  return (row) => passes[owner[row]] === 1;
}

/** A word is looked for in runs only if no result has it, or "queue" would find all of a configuration "Queue". */
function compileWords(set: ResultSet, text: string): Matcher<number> | undefined {
  const matchers = (text.toLowerCase().match(/\S+/g) ?? []).map((word) => {
    const isIn = ({ module, name, title }: Metric): boolean =>
      `${module}.${name}\n${title}`.toLowerCase().includes(word);
    if (set.metrics.some(isIn)) return through(set.metric, set.metrics, isIn);
    return through(set.run, set.runs, (run) => {
      if (!word.includes('=')) return `${run.label}\n${run.name}`.toLowerCase().includes(word);
      const setting = word.replace(/^\$(?!\d)|,$/g, '');
      return [...run.variables, ['repetition', run.repetition]].some(
        (pair) => pair.join('=').toLowerCase() === setting,
      );
    });
  });
  return matchers.length === 0 ? undefined : matchers.reduce((a, b) => (row) => a(row) && b(row));
}

function compileExpression(set: ResultSet, text: string, entriesOf: EntriesOf): Matcher<number> {
  try {
    return combineTerms(parseMatch(text), (term) => compileTerm(set, term, entriesOf));
  } catch (error) {
    if (error instanceof MatchSyntaxError)
      throw refusal(`In the filter, at character ${error.offset + 1}: ${error.message}`);
    throw error;
  }
}

function compileTerm(set: ResultSet, { field = 'name', pattern }: MatchTerm, entriesOf: EntriesOf): Matcher<number> {
  const compiled = compilePattern(pattern, { dotted: false });
  const fits = (text: string | undefined): boolean => text !== undefined && compiled.matches(text);
  const ofRun = (read: (run: Run) => string | undefined) => through(set.run, set.runs, (run) => fits(read(run)));
  const ofMetric = (read: (metric: Metric) => string | undefined) =>
    through(set.metric, set.metrics, (metric) => fits(read(metric)));
  const [, prefix = field, key] = /^(\w+:)(.*)$/s.exec(field) ?? [];

  switch (prefix.toLowerCase()) {
    case 'name':
      return ofMetric((metric) => metric.name);
    case 'module':
      return ofMetric((metric) => metric.module);
    case 'type':
      return through(set.metric, set.metrics, ({ kind, attributes }) => {
        return fits(kind) || fits(attributes.get('type')) || (kind === 'statistic' && fits('histogram'));
      });
    case 'file': {
      const passes = new Uint8Array(set.length);
      set.files.forEach(({ path }, i) => {
        if (fits(path.replaceAll('\\', '/'))) passes.fill(1, set.fileStarts[i], set.fileStarts[i + 1]);
      });
      return (row) => passes[row] === 1;
    }
    case 'run':
      return ofRun((run) => run.name);
    case 'itervar:':
      return ofRun((run) => run.variables.get(key));
    case 'runattr:':
      return ofRun((run) => run.attributes.get(key));
    case 'param:':
    case 'config:':
      return ofRun((run) => entriesOf(run).find(([name]) => name === key)?.[1]);
    case 'attr:': {
      // It names a run's attribute in 4.x, and a result's in 6.x.
      const inRun = ofRun((run) => run.variables.get(key) ?? run.attributes.get(key));
      const inMetric = ofMetric((metric) => metric.attributes.get(key));
      return (row) => inRun(row) || inMetric(row);
    }
    default:
      return ofMetric((metric) => metric.attributes.get(field));
  }
}
