// Functions of OMNeT++ 5 and 6 whose meaning depends on the types or units of their arguments.
import { parseQuantity } from '../units/units.ts';
import { printConstant, type ObjectValue } from './objectValue.ts';
import { apply, constant, describeType, settled, unknown, withKind, type Term } from './term.ts';
import { ExpressionError, toInteger, type Value } from './values.ts';

function requirePlain(term: Term, name: string): Term {
  if (term.type !== 'xml' && term.type !== 'object' && term.type !== 'undefined') return term;
  throw new ExpressionError(`${name}() cannot convert ${describeType(term.type)}.`);
}

/** The unit of a string is known only with its text. */
function toQuantity(term: Term, name: string): Term {
  const { type, kind, value } = requirePlain(term, name);
  if (type === 'number') return term;
  if (type === 'bool') return apply({ run: Number }, [term], 'number', '');
  if (kind !== 'constant') return unknown('number');
  const quantity = parseQuantity(value as string);
  return constant(quantity.value, 'number', quantity.unit);
}

const isTrue = (value: Value): boolean => (typeof value === 'string' ? value === 'true' : Boolean(value));

export function itemOf(container: Term, key: Term): Term {
  if (container.kind !== 'constant' || key.kind !== 'constant') return unknown();
  return (container.value as ObjectValue).get(key.value);
}

export const LATER_RULES = new Map<string, (args: readonly Term[]) => Term>(
  Object.entries({
    bool: ([x]) => apply({ run: isTrue }, [requirePlain(x, 'bool')], 'bool', ''),
    int: ([x]) => {
      const number = toQuantity(x, 'int');
      const run = (value: number): number => toInteger(Math.floor(value));
      return withKind(apply({ run }, [number], 'number', number.unit), 'int');
    },
    double: ([x]) => withKind(toQuantity(x, 'double'), 'double'),
    string: ([x]) => apply({ run: (value: Value) => printConstant(settled(x, value)) }, [x], 'string', ''),
    get: ([container, key]) => itemOf(container, key),
    size: ([x]) => withKind(apply({ run: (value: ObjectValue) => value.size }, [x], 'number', ''), 'int'),
    dup: ([x]) => x,
  } satisfies Record<string, (args: readonly Term[]) => Term>),
);
