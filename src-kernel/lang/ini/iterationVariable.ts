import { formatGeneral } from '../formatGeneral.ts';
import type { Location } from '../source.ts';
import {
  asNumber,
  compileFormula,
  type FormulaContext,
  type FormulaValue,
  type FormulaVariable,
  literalOf,
} from './formula.ts';
import { ValueError } from './optionValues.ts';
import { type Item, referencedNames, variableReference } from './template.ts';

export interface IterationDefinition {
  /** Unnamed iterations are numbered. */
  readonly name: string;
  readonly isNamed: boolean;
  readonly items: readonly Item[];
  readonly leader?: string;
  readonly location?: Location;
}

/** The values of one item, which are only written out when they are asked for. */
interface Stretch {
  readonly length: number;
  at(index: number): string;
}

const MAX_VALUE_LENGTH = 2 ** 20;
const MAX_REMEMBERED_VALUES = 2 ** 14;

/** One loop of a study: its values under the current values of the outer loops, and where it stands. */
export class IterationVariable implements FormulaVariable {
  /** The variables that its values are computed from. */
  readonly inputs: readonly string[];
  length = 0;
  position = 0;
  private evaluators: (() => Stretch)[] | undefined;
  private stretches: Stretch[] = [];
  /** The position at which each stretch starts. */
  private starts: number[] = [];
  private texts: string[] = [];
  private literals: (FormulaValue | undefined)[] = [];

  constructor(
    readonly definition: IterationDefinition,
    private readonly context: FormulaContext,
  ) {
    this.inputs = [...new Set(definition.items.flatMap((item) => Object.values(item).flatMap(referencedNames)))];
  }

  get text(): string {
    const { position } = this;
    return position < MAX_REMEMBERED_VALUES ? (this.texts[position] ??= this.write()) : this.write();
  }

  get literal(): FormulaValue | undefined {
    const { position } = this;
    return position < MAX_REMEMBERED_VALUES ? (this.literals[position] ??= literalOf(this.text)) : literalOf(this.text);
  }

  /** Brings the values up to date with the outer loops. Throws `ValueError`. */
  refresh(): void {
    if (this.evaluators && this.inputs.length === 0) return;
    this.evaluators ??= this.definition.items.map((item) => this.compile(item));
    this.stretches = this.evaluators.map((evaluate) => evaluate());
    this.length = 0;
    this.starts = this.stretches.map(({ length }) => (this.length += length) - length);
    this.texts = [];
    this.literals = [];
  }

  private write(): string {
    let low = 0;
    for (let high = this.starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= this.position) low = middle;
      else high = middle - 1;
    }
    return this.stretches[low].at(this.position - this.starts[low]);
  }

  private compile(item: Item): () => Stretch {
    if ('first' in item) {
      const [first, last, step] = withoutSharedUnit([item.first, item.last, item.step]).map((text) =>
        compileFormula(text, this.context),
      );
      return () => range(asNumber(first()), asNumber(last()), asNumber(step()));
    }
    return () => {
      const text = item.text.replace(
        variableReference(item.text),
        (_, braced?: string, bare?: string) => this.context.variable((braced ?? bare)!).text,
      );
      if (text.length > MAX_VALUE_LENGTH)
        throw new ValueError(`A value is longer than the limit of ${MAX_VALUE_LENGTH} characters.`);
      return { length: 1, at: () => text };
    };
  }
}

/** OMNeT++ drops the units in a range, which is harmless only if they are all alike. */
function withoutSharedUnit(parts: string[]): string[] {
  const unit = /(?<=(?<![\w$.])[\d.]{1,30}) ?(?!e[+-]?\d|x[\da-f])[a-z]+\b/gi;
  const units = new Set(parts.flatMap((part) => part.match(unit) ?? []).map((name) => name.trim()));
  return units.size === 1 ? parts.map((part) => part.replace(unit, '')) : parts;
}

function range(first: number, last: number, step: number): Stretch {
  if (step === 0) throw new ValueError('The step of a range cannot be 0.');
  if (![first, last, step].every(Number.isFinite))
    throw new ValueError('The ends and the step of a range must be finite.');
  // A millionth of a step is forgiven, so that rounding does not cost 0.1..0.3 its last value.
  const length = Math.max(0, Math.floor((last - first + 1.000001 * step) / step));
  return { length, at: (index) => writeRangeValue(first + step * index, step) };
}

/** Six digits, as OMNeT++ gives, except where those would change a whole number or make two values alike. */
function writeRangeValue(value: number, step: number): string {
  if (Math.abs(value) < Math.abs(step) * 1e-9) return '0';
  if (Number.isInteger(value) && Math.abs(value) < 1e6) return String(value);
  const short = formatGeneral(value);
  const lastDigit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - 5);
  const isTooShort = Number.isInteger(value) ? Number(short) !== value : Math.abs(step) < lastDigit * 0.999;
  return isTooShort ? String(Number(value.toPrecision(15))) : short;
}
