import { InputError, refusal } from '../../../src-kernel/lang/diagnostic.ts';
import { nearest } from '../../../src-kernel/lang/nearest.ts';
import { conversionBetween, parseNumber } from '../../../src-kernel/lang/units/units.ts';
import {
  isOperationName,
  operationCatalogue,
  type OperationName,
  parseOperation,
} from '../../contract/results/operations.ts';
import { quantityIn } from '../query/dimension.ts';
import { parseAttos } from '../samples/time.ts';

const MAX_WINDOW = 10_000_000;

/** An operation as written, with its arguments by position. What does not fit throws `InputError`. */
export class Arguments {
  readonly operation: OperationName;
  private readonly args: readonly string[];

  constructor(readonly written: string) {
    const { name, args } = parseOperation(written);
    if (!isOperationName(name)) {
      const suggestion = nearest(name, Object.keys(operationCatalogue));
      throw new InputError({ severity: 'error', message: `There is no vector operation "${name}".`, suggestion });
    }
    this.operation = name;
    this.args = args;
    const { parameters } = operationCatalogue[name];
    if (args.length > parameters.length) {
      throw refusal(`${name} takes ${parameters.map((each) => each.name).join(', ') || 'no arguments'}, and no more.`);
    }
    parameters.forEach(({ choices }, i) => {
      if (choices && !choices.includes(args[i])) this.refuse(i, `one of ${choices.join(', ')}`);
    });
  }

  text(i: number): string {
    return this.args[i];
  }

  number(i: number): number {
    return parseNumber(this.args[i]) ?? this.refuse(i, 'a number');
  }

  count(i: number): number {
    const count = Number(this.args[i]);
    return Number.isInteger(count) && count >= 1 && count <= MAX_WINDOW
      ? count
      : this.refuse(i, `a whole number from 1 to ${MAX_WINDOW}`);
  }

  /** In attoseconds. Written as seconds, or with a unit. */
  time(i: number): bigint {
    const quantity = quantityIn(this.args[i]);
    const factor = quantity?.unit && conversionBetween(quantity.unit, 's');
    const seconds = typeof factor === 'number' ? (quantity!.value * factor).toPrecision(15) : this.args[i];
    return parseAttos(seconds) ?? this.refuse(i, 'a time, such as 2.5 or 100ms');
  }

  duration(i: number): bigint {
    const time = this.time(i);
    return time > 0n ? time : this.refuse(i, 'above zero');
  }

  private refuse(i: number, wanted: string): never {
    const { name } = operationCatalogue[this.operation].parameters[i];
    throw refusal(`${this.operation}: ${name} must be ${wanted}, not "${this.args[i]}".`);
  }
}
