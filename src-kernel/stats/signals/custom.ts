import type { Component } from '../../sim/components/component.ts';
import type { ModelCode } from '../../sim/modelCode.ts';
import type { SignalValue } from '../../sim/signals/signal.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import type { ResultAttributes } from '../sinks.ts';

/** Export `class HopCountFilter extends ResultFilter`, and `@statistic` can use `hopCount`. */
export abstract class ResultFilter<T = SignalValue> {
  /** Gives the value to pass on, or `undefined` to pass nothing. */
  abstract process(time: SimTime, value: T): SignalValue | undefined;
}

/** Gets times and booleans as numbers, and refuses other values. */
export abstract class NumericResultFilter extends ResultFilter<number> {}

export interface RecorderSite {
  readonly component: Component;
  readonly statisticName: string;
  readonly recordingMode: string;
  /** `statisticName:recordingMode` */
  readonly resultName: string;
  readonly attributes: ResultAttributes;
}

/** Export `class MedianRecorder extends ResultRecorder`, and `@statistic` can use `record=median`. */
export abstract class ResultRecorder<T = SignalValue> {
  /** Called before the first value, for a recorder that writes as it goes. */
  init?(site: RecorderSite): void;
  abstract collect(time: SimTime, value: T): void;
  /** Record the result here, with `site.component.recordScalar(site.resultName, value, site.attributes)`. */
  abstract finish(site: RecorderSite): void;
}

/** Gets times and booleans as numbers, and refuses other values. */
export abstract class NumericResultRecorder extends ResultRecorder<number> {}

/** @internal The subclasses of `base` that the model exports, by the names that `@statistic` knows them under. */
export function customClasses<T>(code: ModelCode, base: abstract new () => T): Map<string, new () => T> {
  const found = code.exports.filter(({ value }) => typeof value === 'function' && value.prototype instanceof base);
  return new Map(
    found.map(({ name, value }) => [
      name.replace(/(?<=.)(Filter|Recorder)$/, '').replace(/^./, (first) => first.toLowerCase()),
      value as new () => T,
    ]),
  );
}
