import { parseDisplayTags, substituteParameters } from '../../src-kernel/lang/display/displayString.ts';
import type { Body } from '../../src-kernel/lang/ned/ast.ts';
import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { Properties } from '../../src-kernel/lang/ned/properties.ts';
import type { Span } from '../../src-kernel/lang/source.ts';
import type { Display, SourceSpan } from '../contract/diagram.ts';
import type { StaticValues } from './staticValues.ts';

export function sourceOf({ file: { source } }: NedType, { from, to }: Span): SourceSpan {
  return { file: source.path, from, to, ...source.positionAt(from) };
}

/** On one line. */
export function textOf({ file }: NedType, { from, to }: Span): string {
  return file.source.text.slice(from, to).replace(/(?<!\s)\s*\n\s*/g, ' ');
}

export function writtenDisplay(properties: Properties): Display {
  return new Map(parseDisplayTags(properties.get('display')?.value() ?? '').map(({ name, args }) => [name, args]));
}

/** Of a type, or of a submodule or channel of that type with `body`. */
export function mergedDisplay(type: NedType | undefined, body: Body | undefined): Display {
  return writtenDisplay((type?.properties ?? Properties.none).mergedWith(body?.properties ?? []));
}

/** With `$parameter` filled in. */
export function displayOf(type: NedType | undefined, body: Body | undefined, values: StaticValues): Display {
  const fill = (arg: string): string => substituteParameters(arg, (name) => values.param(name)?.value);
  return new Map([...mergedDisplay(type, body)].map(([name, args]) => [name, args.map(fill)]));
}
