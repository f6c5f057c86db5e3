// The stored form of an analysis. Objects are loose, so that what a later release adds survives an edit in this one.
import { z } from 'zod';
import { InputError, placeOf } from '../../../src-kernel/lang/diagnostic.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';
import { chartTypes, legendPositions, summaryFields } from './vocabulary.ts';

const ANALYSIS_VERSION = 1;

export const filterSchema = z.looseObject({
  /** Words to look for, or a match expression. */
  text: z.string().optional(),
  /** The values to keep, by dimension: `kind`, `config`, `run`, `repetition`, `module`, `name` or `$variable`. */
  facets: z.record(z.string(), z.array(z.string())).optional(),
});
export type Filter = z.infer<typeof filterSchema>;

export const computedSchema = z.looseObject({
  name: z.string().min(1),
  expression: z.string(),
  per: z.enum(['run', 'module']).optional(),
  unit: z.string().optional(),
});
export type ComputedScalar = z.infer<typeof computedSchema>;

const axisSchema = z.looseObject({
  title: z.string().optional(),
  log: z.boolean().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
});
export type AxisSpec = z.infer<typeof axisSchema>;

/** Whatever is left out is chosen to suit the results. */
export const chartSchema = z.looseObject({
  title: z.string().optional(),
  type: z.enum(chartTypes).optional(),
  filter: filterSchema.optional(),
  /** A query whose rows are charted, in place of the filter's results. */
  sql: z.string().optional(),
  operations: z.array(z.string()).optional(),
  field: z.enum(summaryFields).optional(),
  /** Dimensions, named as in facets. `y` is for heat maps. */
  x: z.string().optional(),
  y: z.string().optional(),
  average: z.boolean().optional(),
  /** Dimensions that get no series of their own. */
  averageOver: z.array(z.string()).optional(),
  confidence: z.number().gt(0).lt(1).optional(),
  bins: z.int().min(1).max(10_000).optional(),
  density: z.boolean().optional(),
  xAxis: axisSchema.optional(),
  yAxis: axisSchema.optional(),
  legend: z.enum(legendPositions).optional(),
  /** New labels for series, by the label that they would have. */
  labels: z.record(z.string(), z.string()).optional(),
});
export type ChartSpec = z.infer<typeof chartSchema>;

const analysisSchema = z.looseObject({
  version: z.literal(ANALYSIS_VERSION),
  /** Result files and folders, relative to the analysis file. */
  inputs: z.array(z.string()),
  /** Of the browser. Each chart has its own. */
  filter: filterSchema.optional(),
  computed: z.array(computedSchema).optional(),
  charts: z.array(chartSchema).default([]),
});
export type Analysis = z.infer<typeof analysisSchema>;

export function newAnalysis(inputs: readonly string[]): Analysis {
  return { version: ANALYSIS_VERSION, inputs: [...inputs], charts: [] };
}

/** Throws `InputError`. An empty file is a new analysis of its own folder. */
export function parseAnalysis(text: string, path: string): Analysis {
  if (text.trim() === '') return newAnalysis(['.']);
  const refuse = (message: string, offset: number): never => {
    const place = placeOf({ source: new SourceFile(path, text), from: offset, to: offset });
    throw new InputError({ severity: 'error', message, place });
  };
  const offsetOfKey = (key: PropertyKey, from = 0): number => Math.max(from, text.indexOf(`"${String(key)}"`, from));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const [, cause, position] = /^(.*?)(?: in JSON at position (\d+).*|, (?:\.\.\.)?".*)?$/s.exec(
      (error as Error).message,
    )!;
    refuse(`This analysis is not valid JSON: ${cause}.`, position ? Number(position) : firstJsonFault(text));
  }
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > ANALYSIS_VERSION) {
    refuse(`This analysis has version ${version}, which needs a later release of Simwright.`, offsetOfKey('version'));
  }
  const parsed = analysisSchema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [{ path: keys, message }] = parsed.error.issues;
  const offset = keys.reduce<number>((from, key) => (typeof key === 'string' ? offsetOfKey(key, from) : from), 0);
  return refuse(`${keys.length > 0 ? `In "${z.core.toDotPath(keys)}": ` : ''}${message}.`, offset);
}

/** For errors that name no position: the shortest start of the text that is wrong, not merely incomplete. */
function firstJsonFault(text: string): number {
  const isWrong = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      return (error as Error).message.startsWith('Unexpected token');
    }
  };
  let [low, high] = [0, text.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isWrong(middle + 1)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Keys keep one order and short lists of plain values one line, so that diffs stay small. */
export function formatAnalysis(analysis: Analysis): string {
  const text = JSON.stringify(analysisSchema.parse(analysis), undefined, 2);
  const plainList = /\[\n((?: *"(?:[^"\\\n]|\\.)*",?\n)+) *\]/g;
  const oneLine = (list: string, entries: string): string => {
    const line = `[${entries.trim().replace(/\n */g, ' ')}]`;
    return line.length <= 80 ? line : list;
  };
  return `${text.replace(plainList, oneLine)}\n`;
}
