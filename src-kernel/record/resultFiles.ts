// Sets the result writers up from a run's configuration.
import { hostname } from 'node:os';
import { extname } from 'node:path';
import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readObjectOption, readOption } from '../lang/ini/options.ts';
import { parseQuantity, UnitError } from '../lang/units/units.ts';
import type { ScalarSink, VectorSink } from '../stats/sinks.ts';
import { MAX_PRECISION } from './digits.ts';
import { Intervals } from './intervals.ts';
import { partitionPath } from './partitionFiles.ts';
import type { RunDescription } from './resultHeader.ts';
import { type NumericVariable, ScalarFile } from './scalarFile.ts';
import type { Tape } from './tape/tape.ts';
import { VectorFile, type VectorOptions } from './vectorFile.ts';

type FileOption = 'output-scalar-file' | 'output-vector-file' | 'eventlog-file' | 'snapshot-file';

/** Where this process writes an output file. */
export function outputPath(config: Configuration, option: FileOption): string {
  return partitionPath(runOutputPath(config, option), config.partition);
}

/** With `fname-append-host` applied, but without the partition's number. */
export function runOutputPath(config: Configuration, option: FileOption): string {
  const path = readOption(config, option);
  if (!readOption(config, 'fname-append-host')) return path;
  const extension = extname(path);
  return `${path.slice(0, path.length - extension.length)}.${hostname()}.${process.pid}${extension}`;
}

export function createScalarFile(config: Configuration, beforeOpening?: () => void): ScalarSink {
  const mayBeOff = config.maySetObjectOption('scalar-recording');
  return new ScalarFile({
    path: outputPath(config, 'output-scalar-file'),
    append: readOption(config, 'output-scalar-file-append'),
    precision: readPrecision(config, 'output-scalar-precision'),
    run: describeRun(config),
    variables: numericVariables(config),
    isRecorded: (resultPath) => !mayBeOff || readObjectOption(config, resultPath, 'scalar-recording'),
    beforeOpening,
  });
}

export function createVectorFile(config: Configuration, tape: Tape, beforeOpening?: () => void): VectorSink {
  return new VectorFile(tape, {
    path: outputPath(config, 'output-vector-file'),
    precision: readPrecision(config, 'output-vector-precision'),
    memoryLimit: readOption(config, 'output-vectors-memory-limit'),
    run: describeRun(config),
    optionsFor: (modulePath, name) => readVectorOptions(config, modulePath, name, tape.scaleExponent),
    beforeOpening,
  });
}

/** Undefined if the vector is switched off. */
export function readVectorOptions(
  config: Configuration,
  modulePath: string,
  name: string,
  scaleExponent: number,
): VectorOptions | undefined {
  const path = `${modulePath}.${name}`;
  if (!readObjectOption(config, path, 'vector-recording')) return undefined;
  const intervals = readObjectOption(config, path, 'vector-recording-intervals');
  return {
    eventNumbers: readObjectOption(config, path, 'vector-record-eventnumbers'),
    intervals: intervals && new Intervals(intervals, scaleExponent),
    // The manual gives this option to vectors, but 4.6 looks it up on their module.
    maxBuffered:
      readObjectOption(config, path, 'vector-max-buffered-values') ??
      readObjectOption(config, modulePath, 'vector-max-buffered-values') ??
      0,
  };
}

function readPrecision(config: Configuration, option: 'output-scalar-precision' | 'output-vector-precision'): number {
  const precision = readOption(config, option);
  if (precision >= 1 && precision <= MAX_PRECISION) return precision;
  throw optionError(config, option, `${option} must be from 1 to ${MAX_PRECISION}. 17 digits keep every number exact.`);
}

function describeRun(config: Configuration): RunDescription {
  return { id: config.runId, attributes: Object.fromEntries(config.runAttributes) };
}

function numericVariables(config: Configuration): NumericVariable[] {
  const named = config.iterationValues.filter(({ isNamed }) => isNamed);
  return named
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap(({ name, value }) => {
      try {
        return [{ name, ...parseQuantity(value) }];
      } catch (error) {
        if (error instanceof UnitError) return [];
        throw error;
      }
    });
}
