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
  return file.source.text.slice(from, to).replace(/\s+/g, ' ');
}

/** The display of a type, or of a submodule or channel of that type with `body`. */
export function displayOf(type: NedType | undefined, body: Body | undefined, values: StaticValues): Display {
  const text =
    (type?.properties ?? Properties.none)
      .mergedWith(body?.properties ?? [])
      .get('display')
      ?.value() ?? '';
  const fill = (arg: string): string => substituteParameters(arg, (name) => values.param(name)?.value);
  return new Map(parseDisplayTags(text).map(({ name, args }) => [name, args.map(fill)]));
}
