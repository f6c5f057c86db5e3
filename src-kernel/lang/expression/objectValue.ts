import type { Quantity } from '../units/units.ts';
import type { XmlElement } from '../xml/element.ts';
import { printValue } from './print.ts';
import { apply, copyOf, settled, Term } from './term.ts';
import { ExpressionError } from './values.ts';

/** What an `object` parameter holds. A number is a `Quantity` if it has a unit; `expr(…)` gives the text inside. */
export type ObjectData =
  undefined | null | boolean | number | string | Quantity | XmlElement | ObjectData[] | { [key: string]: ObjectData };

/** Nothing, an array, a map, or one plain value. Every term is a constant. */
type Content = null | Term[] | Map<string, Term> | Term;

/** An array or object of OMNeT++ 6. It never changes, so modules share it. */
export class ObjectValue {
  constructor(readonly content: Content) {}

  get size(): number {
    const { content } = this;
    if (content instanceof Map) return content.size;
    if (Array.isArray(content)) return content.length;
    throw new ExpressionError(`size() needs an array or a map, but got ${this.toString()}.`);
  }

  get(key: unknown): Term {
    const { content } = this;
    const isIndex = typeof key === 'number' && Array.isArray(content);
    const found = isIndex ? content[key] : content instanceof Map ? content.get(key as string) : undefined;
    if (found) return copyOf(found);
    throw new ExpressionError(`There is no item ${JSON.stringify(key)} in ${this.toString().slice(0, 200)}.`);
  }

  /** A new copy on each call. */
  toData(): ObjectData {
    const { content } = this;
    if (content instanceof Map) return Object.fromEntries(Array.from(content, ([key, item]) => [key, dataOf(item)]));
    return content instanceof Term ? dataOf(content) : content && content.map(dataOf);
  }

  toString(): string {
    const { content } = this;
    if (content instanceof Term) return printConstant(content);
    if (Array.isArray(content)) return `[${content.map(printConstant).join(', ')}]`;
    if (!content) return 'nullptr';
    return `{${Array.from(content, ([key, item]) => `${key}: ${printConstant(item)}`).join(', ')}}`;
  }
}

function dataOf({ value, unit }: Term): ObjectData {
  if (value instanceof ObjectValue) return value.toData();
  return typeof value === 'number' && unit ? { value, unit } : (value as ObjectData);
}

/** An integer keeps all its digits. */
export function printConstant({ value, unit = '', numberKind }: Term): string {
  const isInteger = numberKind !== 'double' && Number.isInteger(value);
  return isInteger ? `${BigInt(value as number)}${unit}` : printValue(value as number, unit);
}

/** An object that `arrange` makes from the values of `items`. */
export function objectTerm(items: readonly Term[], arrange: (values: Term[]) => Content): Term {
  const run = (...values: unknown[]): ObjectValue =>
    new ObjectValue(arrange(values.map((value, i) => settled(items[i], value))));
  return apply({ run }, items, 'object', '');
}
