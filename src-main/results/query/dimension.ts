import { conversionBetween, parseQuantity, type Quantity, UnitError } from '../../../src-kernel/lang/units/units.ts';

/** A way in which things differ, such as their module or an iteration variable. */
export interface Dimension {
  readonly key: string;
  readonly title: string;
  /** Distinct and in order. The empty one stands for "not given". */
  readonly values: readonly string[];
  /** For each thing, the index of its value. */
  readonly codes: Int32Array;
  /** If all given values are numbers or quantities: those, in `unit`. */
  readonly numbers?: readonly number[];
  readonly unit?: string;
}

export const isVariableKey = (key: string): boolean => key.startsWith('$');
export const variableName = (key: string): string => (/^\$\d+$/.test(key) ? key : key.slice(1));

const collator = new Intl.Collator('en', { numeric: true });

/** Module paths without the start that they all share, such as the network's name. */
export function shortValues({ key, values }: Dimension): readonly string[] {
  if (key !== 'module' || values.length < 2) return values;
  const [first] = values;
  let shared = first.lastIndexOf('.') + 1;
  while (shared > 0 && !values.every((value) => value.startsWith(first.slice(0, shared)))) {
    shared = shared === 1 ? 0 : first.lastIndexOf('.', shared - 2) + 1;
  }
  return values.map((value) => value.slice(shared));
}

export function quantityIn(text: string): Quantity | undefined {
  try {
    return /^[-+.\d]/.test(text) ? parseQuantity(text) : undefined;
  } catch (error) {
    if (error instanceof UnitError) return undefined;
    throw error;
  }
}

export function dimensionOf(key: string, title: string, texts: readonly string[]): Dimension {
  const values = [...new Set(texts)];
  const measured = measure(values);
  const sizeOf = (value: string): number => (value === '' ? -Infinity : measured!.numbers.get(value)!);
  values.sort(measured ? (a, b) => sizeOf(a) - sizeOf(b) : collator.compare);
  const codeOf = new Map(values.map((value, code) => [value, code]));
  const codes = new Int32Array(texts.length);
  texts.forEach((text, i) => (codes[i] = codeOf.get(text)!));
  const numbers = measured && values.map((value) => measured.numbers.get(value) ?? NaN);
  return { key, title, values, codes, numbers, unit: measured?.unit };
}

/** In the unit of the first that has one, so that 500ms sorts before 1s. */
function measure(values: readonly string[]): { numbers: Map<string, number>; unit: string } | undefined {
  const quantities = new Map<string, Quantity>();
  for (const text of values) {
    const quantity = quantityIn(text);
    if (quantity) quantities.set(text, quantity);
    else if (text !== '') return undefined;
  }
  const unit = [...quantities.values()].find((quantity) => quantity.unit !== '')?.unit ?? '';
  const numbers = new Map<string, number>();
  for (const [text, { value, unit: from }] of quantities) {
    const conversion = value === 0 && from === '' ? 1 : conversionBetween(from, unit);
    if (conversion === undefined) return undefined;
    const converted = typeof conversion === 'number' ? value * conversion : conversion(value);
    numbers.set(text, conversion === 1 ? value : Number(converted.toPrecision(15)));
  }
  return numbers.size > 0 ? { numbers, unit } : undefined;
}
