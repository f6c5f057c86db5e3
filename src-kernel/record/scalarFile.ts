import { DensityEstBase } from '../stats/densityEstBase.ts';
import type { ResultAttributes, ScalarSink } from '../stats/sinks.ts';
import type { Statistic } from '../stats/statistic.ts';
import { attributeLines, runHeader, type RunDescription } from './resultHeader.ts';
import { quote, TextOutput } from './textOutput.ts';

export interface NumericVariable {
  readonly name: string;
  readonly value: number;
  readonly unit?: string;
}

export interface ScalarFileOptions {
  readonly path: string;
  readonly append: boolean;
  readonly precision: number;
  readonly run: RunDescription;
  /** Iteration variables, which are recorded as scalars of the module "." so that charts can use them. */
  readonly variables: readonly NumericVariable[];
  /** Takes `<module path>.<name>`. */
  isRecorded(resultPath: string): boolean;
  beforeOpening?(): void;
}

/** Writes a `.sca` file. A run that records nothing leaves none. */
export class ScalarFile implements ScalarSink {
  private output: TextOutput | undefined;

  constructor(private readonly options: ScalarFileOptions) {}

  recordScalar(modulePath: string, name: string, value: number, attributes?: ResultAttributes): void {
    const output = this.output ?? this.open();
    name ||= '(unnamed)';
    if (this.options.isRecorded(`${modulePath}.${name}`)) this.writeScalar(output, modulePath, name, value, attributes);
  }

  recordStatistic(modulePath: string, name: string, statistic: Statistic, attributes?: ResultAttributes): void {
    const output = this.output ?? this.open();
    name ||= '(unnamed)';
    if (!this.options.isRecorded(`${modulePath}.${name}`)) return;
    const hasBins = statistic instanceof DensityEstBase && this.options.isRecorded(`${modulePath}.${name}:histogram`);
    // This can throw, and must not leave half a record behind.
    if (hasBins && !statistic.isTransformed()) statistic.transform();

    output.text(`statistic ${quote(modulePath)} \t${quote(name)}\nfield count ${statistic.getCount()}\n`);
    for (const [field, value] of Object.entries(fieldsOf(statistic))) {
      output.text(`field ${field} `).double(value, this.options.precision).text('\n');
    }
    output.text(attributeLines(attributes));
    if (hasBins) this.writeBins(output, statistic);
  }

  flush(): void {
    this.output?.flush();
  }

  close(): void {
    this.output?.close();
  }

  private open(): TextOutput {
    const { path, append, run, variables } = this.options;
    this.options.beforeOpening?.();
    const output = (this.output = new TextOutput(path, { append }));
    // The run before this one may have been cut off in the middle of a line.
    if (output.position > 0) output.text('\n');
    output.text(runHeader(run));
    for (const { name, value, unit } of variables) this.writeScalar(output, '.', name, value, unit ? { unit } : {});
    return output;
  }

  private writeScalar(output: TextOutput, path: string, name: string, value: number, attributes?: ResultAttributes) {
    output.text('scalar ').quoted(path).text(' \t').quoted(name).text(' \t');
    output.double(value, this.options.precision).text('\n').text(attributeLines(attributes));
  }

  private writeBins(output: TextOutput, histogram: DensityEstBase): void {
    const { precision } = this.options;
    const cells = histogram.getNumCells();
    if (cells === 0) return;
    output.text(`bin\t-INF\t${histogram.getUnderflowCell()}\n`);
    for (let cell = 0; cell < cells; cell++) {
      output.text('bin\t').double(histogram.getBasepoint(cell), precision);
      output.text('\t').double(histogram.getCellValue(cell), precision).text('\n');
    }
    output.text('bin\t').double(histogram.getBasepoint(cells), precision).text(`\t${histogram.getOverflowCell()}\n`);
  }
}

function fieldsOf(statistic: Statistic): Record<string, number> {
  return {
    mean: statistic.getMean(),
    stddev: statistic.getStddev(),
    sum: statistic.getSum(),
    sqrsum: statistic.getSqrSum(),
    min: statistic.getMin(),
    max: statistic.getMax(),
    ...(statistic.isWeighted() && {
      weights: statistic.getWeights(),
      weightedSum: statistic.getWeightedSum(),
      sqrSumWeights: statistic.getSqrSumWeights(),
      weightedSqrSum: statistic.getWeightedSqrSum(),
    }),
  };
}
