import { type Diagnostic, errorAt, isError } from '../../src-kernel/lang/diagnostic.ts';
import type { Dialect } from '../../src-kernel/lang/dialect.ts';
import { checkExpression } from '../../src-kernel/lang/expression/check.ts';
import type { ConfigEntry } from '../../src-kernel/lang/ini/configuration.ts';
import { locationInValue } from '../../src-kernel/lang/ini/parseIni.ts';
import type { NedParam } from '../../src-kernel/lang/ned/nedType.ts';
import { parseExpression } from '../../src-kernel/lang/ned/parse.ts';
import { slashComment } from './checkIniText.ts';

/** The faults of a parameter's value: of its syntax, and of its type and unit if the parameter is given. */
export function checkValue(entry: ConfigEntry, dialect: Dialect, param?: NedParam): Diagnostic[] {
  const { value, location } = entry;
  if (value === '' || value === 'default' || value === 'ask') return [];
  const comment = slashComment(entry);
  if (comment) return [comment];
  const { expression, diagnostics } = parseExpression(value);
  const fault = diagnostics.find(isError);
  if (fault) {
    const { from = 0, to = value.length } = fault.place ?? {};
    return [
      errorAt(
        from < to ? locationInValue(entry, { from, to }) : location,
        `This value cannot be read. ${fault.message}`,
      ),
    ];
  }
  if (!param) return [];
  // A suggestion stands for a part of the expression, while the place is all of it.
  return checkExpression(expression, location, { dialect, target: param }).map(
    ({ severity, message, place, suggestion }) => ({
      severity,
      place,
      message: `For ${param.owner.name}.${param.name}: ${message}${suggestion ? ` Did you mean "${suggestion}"?` : ''}`,
    }),
  );
}
