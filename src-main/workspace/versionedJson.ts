import { z } from 'zod';
import { errorAt, InputError } from '../../src-kernel/lang/diagnostic.ts';
import type { Location, SourceFile } from '../../src-kernel/lang/source.ts';

/** Reads a JSON file that users keep, up to `latest` in its `version`. Throws `InputError`, with the fault's place. */
export function parseVersionedJson<Schema extends z.ZodType>(
  source: SourceFile,
  schema: Schema,
  latest: number,
): z.output<Schema> {
  const { text } = source;
  const fault = (from: number, message: string): InputError =>
    new InputError(errorAt({ source, from, to: from }, message));
  let json: { version?: unknown } | null;
  try {
    json = JSON.parse(text) as typeof json;
  } catch (error) {
    const [, cause, position] = /^(.*?)(?:(?: in JSON)? at position (\d+).*|, (?:\.\.\.)?".*)?$/s.exec(
      (error as Error).message,
    )!;
    throw fault(Number(position ?? 0), `This is not valid JSON: ${cause}.`);
  }
  if (Number(json?.version) > latest) {
    throw fault(text.indexOf('"version"'), `This file is of version ${json?.version}, from a later Simwright.`);
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  throw fault(offsetOf(text, path), `${z.core.toDotPath(path) || 'The file'}: ${issue.message}.`);
}

export function locateInJson(source: SourceFile, path: readonly PropertyKey[]): Location {
  const from = offsetOf(source.text, path);
  return { source, from, to: from };
}

/** Where a value stands in valid JSON, or else the nearest one that holds it. */
function offsetOf(text: string, path: readonly PropertyKey[]): number {
  const trail: PropertyKey[] = [];
  let [best, bestDepth, expectsKey] = [0, 0, false];
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|[^\s:]/g)) {
    const last = trail.length - 1;
    if (expectsKey && token[0] === '"') trail[last] = JSON.parse(token) as string;
    else if (token === ',' && typeof trail[last] === 'number') trail[last]++;
    else if (token === '}' || token === ']') trail.pop();
    if (token !== ',' && trail.length > bestDepth && trail.every((step, depth) => step === path[depth])) {
      [best, bestDepth] = [index, trail.length];
    }
    if (token === '{' || token === '[') trail.push(token === '{' ? '' : 0);
    expectsKey = token === '{' || (token === ',' && typeof trail[last] === 'string');
  }
  return best;
}
