/**
 * The text form of a saved statistic, which is that of OMNeT++ 4.6: lines of numbers, most with a `#= label`.
 * A class lists its state once, through `Archive`, and that one list both saves and loads it.
 */
import { InputError } from '../lang/diagnostic.ts';
import { parseNumber } from '../lang/units/units.ts';

const FORMAT_VERSION = 1;
const HEADING = /^#\s*\((?:\w+::)*\w+\)/;

/** Each method takes the present value and returns the one to keep. */
export interface Archive {
  /** A line may leave out numbers after the first `required`, which then stay as they are. */
  numbers(label: string, values: readonly number[], required?: number): number[];
  /** A whole number that is not negative. */
  count(label: string, value: number): number;
  /** `length` lines of one number each. */
  list(length: number, valueAt: (index: number) => number): number[];
  comment(text: string): void;
  /** Refuses what was just loaded, unless `holds`. */
  require(holds: boolean, complaint: string): void;
}

export class ArchiveWriter implements Archive {
  text: string;

  constructor(className: string, name: string) {
    // 4.6 skips exactly four lines, of at most 100 bytes.
    const label = `(${className}) ${name}`.replace(/[^ -~]/g, '?').slice(0, 90);
    this.text = `\n#\n# ${label}\n# format ${FORMAT_VERSION}\n`;
  }

  numbers(label: string, values: readonly number[]): number[] {
    this.text += `${values.map(exactText).join(' ')}\t #= ${label}\n`;
    return [...values];
  }

  count(label: string, value: number): number {
    return this.numbers(label, [value])[0];
  }

  list(length: number, valueAt: (index: number) => number): number[] {
    const values = Array.from({ length }, (_, index) => valueAt(index));
    for (const value of values) this.text += ` ${exactText(value)}\n`;
    return values;
  }

  comment(text: string): void {
    this.text += `${text}\n`;
  }

  require(): void {}
}

function exactText(value: number): string {
  return String(value).replace('Infinity', 'inf').toLowerCase();
}

export class ArchiveReader implements Archive {
  private readonly lines: string[];
  private readonly end: number;
  /** The lines read so far, which is also the number of the last one. */
  private line: number;

  /** Reads the statistic that comes at `index` among those in the text. */
  constructor(
    text: string,
    private readonly file: string,
    index: number,
  ) {
    this.lines = text.split(/\r\n?|\n/).map((line) => line.trim());
    const headings = this.lines.flatMap((line, at) => (HEADING.test(line) ? [at] : []));
    this.line = headings[index] ?? 0;
    this.end = headings[index + 1] ?? this.lines.length;
    this.require(index === 0 || index in headings, `There is no statistic number ${index}; counting starts at 0.`);
  }

  numbers(label: string, values: readonly number[], required = values.length): number[] {
    const wanted = label ? `"${label}"` : 'another number of the list';
    const line = this.nextLine();
    this.require(line !== undefined, `The statistic ends here, but ${wanted} should follow.`);
    const found = /#=(.*)/.exec(line!)?.[1].trim() ?? label;
    this.require(
      found === label,
      `Expected ${wanted}, but found "${found.slice(0, 40)}". Was it saved by another class?`,
    );
    const words = line!.split('#')[0].trim().split(/\s+/);
    const fits = words.length >= required && words.length <= values.length;
    this.require(fits, `Expected ${required === 1 ? 'one number' : `${required} numbers`} for ${wanted}.`);
    return values.map((value, at) => {
      const number = at < words.length ? parseNumber(words[at]) : value;
      this.require(number !== undefined, `"${words[at]?.slice(0, 40)}" is not a number.`);
      return number!;
    });
  }

  count(label: string, value: number): number {
    const [count] = this.numbers(label, [value]);
    this.require(Number.isSafeInteger(count) && count >= 0, `"${label}" must be a whole number, and not negative.`);
    return count;
  }

  list(length: number): number[] {
    const values: number[] = [];
    while (values.length < length) values.push(this.numbers('', [0])[0]);
    return values;
  }

  comment(): void {}

  require(holds: boolean, message: string): void {
    if (holds) return;
    const place = { file: this.file, line: Math.max(this.line, 1), column: 1 };
    throw new InputError({ severity: 'error', message, place });
  }

  private nextLine(): string | undefined {
    while (this.line < this.end) {
      const line = this.lines[this.line++];
      if (line !== '' && !line.startsWith('#')) return line;
      const version = Number(/^# format (\d+)$/.exec(line)?.[1] ?? 0);
      this.require(version <= FORMAT_VERSION, `Format ${version} needs a later release of Simwright.`);
    }
    return undefined;
  }
}
