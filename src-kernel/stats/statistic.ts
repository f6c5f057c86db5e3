import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { readText, writeText } from '../project/readSource.ts';
import type { Rng } from '../random/rng.ts';
import { active } from '../sim/active.ts';
import type { Component } from '../sim/components/component.ts';
import { ModelError } from '../sim/errors.ts';
import type { Time } from '../sim/time/simTime.ts';
import { type Archive, ArchiveReader, ArchiveWriter } from './archive.ts';
import { copyOf } from './copy.ts';
import type { AccuracyDetection, TransientDetection } from './detection.ts';
import type { ResultAttributes } from './sinks.ts';

/** Summarises a series of observations. */
export abstract class Statistic {
  private transientDetection: TransientDetection | undefined = undefined;
  private accuracyDetection: AccuracyDetection | undefined = undefined;
  private rngNumber = 0;

  constructor(private name = '') {}

  getName(): string {
    return this.name;
  }

  setName(name: string): void {
    this.name = name;
  }

  abstract collect(value: Time): void;

  /** Collects an observation with a weight. */
  collect2(_value: Time, _weight: Time): void {
    throw this.error('takes no weights. Use a WeightedStdDev');
  }

  /** Adds the observations of `other` to these. */
  abstract merge(other: Statistic): void;

  /** Forgets all observations. */
  abstract clearResult(): void;

  abstract isWeighted(): boolean;
  abstract getCount(): number;
  abstract getSum(): number;
  abstract getSqrSum(): number;
  abstract getMin(): number;
  abstract getMax(): number;
  abstract getMean(): number;
  abstract getVariance(): number;
  abstract getWeights(): number;
  abstract getWeightedSum(): number;
  abstract getSqrSumWeights(): number;
  abstract getWeightedSqrSum(): number;

  getStddev(): number {
    return Math.sqrt(this.getVariance());
  }

  /** Chooses which of the running module's generators `random` uses. */
  setGenK(rngNumber: number): void {
    this.rngNumber = rngNumber;
  }

  /** A random number from the estimated distribution. Outside a simulation it needs to be given a generator. */
  random(rng: Rng = this.runningComponent('random').getRNG(this.rngNumber)): number {
    return this.draw(rng);
  }

  /** Writes the statistic to the scalar file, as a result of the module whose code is running. */
  record(): void {
    this.recordAs(this.name);
  }

  recordWithUnit(unit: string): void {
    this.recordAs(this.name, unit);
  }

  recordAs(name: string, unit?: string): void {
    this.runningComponent('record').recordStatistic(name, this, { ...this.ownAttributes(), ...(unit ? { unit } : {}) });
  }

  addTransientDetection(detection: TransientDetection): void {
    if (this.transientDetection) throw this.error('already has a transient detection');
    this.transientDetection = detection;
    detection.setHostObject(this);
  }

  addAccuracyDetection(detection: AccuracyDetection): void {
    if (this.accuracyDetection) throw this.error('already has an accuracy detection');
    this.accuracyDetection = detection;
    detection.setHostObject(this);
  }

  getTransientDetectionObject(): TransientDetection | undefined {
    return this.transientDetection;
  }

  getAccuracyDetectionObject(): AccuracyDetection | undefined {
    return this.accuracyDetection;
  }

  /** An independent copy, with its own copies of the detections. */
  dup(): this {
    const copy = copyOf(this);
    copy.transientDetection = copy.accuracyDetection = undefined;
    if (this.transientDetection) copy.addTransientDetection(this.transientDetection.dup());
    if (this.accuracyDetection) copy.addAccuracyDetection(this.accuracyDetection.dup());
    return copy;
  }

  saveToString(): string {
    const writer = new ArchiveWriter(this.constructor.name, this.name);
    this.transfer(writer);
    return writer.text;
  }

  /** With `append`, one file can hold several statistics. */
  saveToFile(path: string, { append = false } = {}): void {
    mkdirSync(dirname(path), { recursive: true });
    const before = append && existsSync(path) ? readText(path) : undefined;
    writeText(path, (before?.text ?? '') + this.saveToString(), before?.format);
  }

  /** `index` chooses among several statistics in the text. After an error the object is as it was. */
  loadFromString(text: string, index = 0): void {
    this.load(text, '<text>', index);
  }

  /** `index` chooses among several statistics in the file. After an error the object is as it was. */
  loadFromFile(path: string, index = 0): void {
    this.load(readText(path).text, path, index);
  }

  /** One line for logs and inspectors. */
  info(): string {
    const figures = { mean: this.getMean(), stddev: this.getStddev(), min: this.getMin(), max: this.getMax() };
    const shown = Object.entries(figures).map(([label, value]) => `${label}=${Number(value.toPrecision(6))}`);
    return `n=${this.getCount()} ${shown.join(' ')}`;
  }

  toString(): string {
    return this.info();
  }

  protected abstract draw(rng: Rng): number;

  /** Passes all state through `archive`, which saves or loads it. */
  protected abstract transfer(archive: Archive): void;

  /** What `record` adds to the result. */
  protected ownAttributes(): ResultAttributes {
    return {};
  }

  /** `collect` calls this with each observation. */
  protected notifyDetections(value: number): void {
    this.transientDetection?.collect(value);
    this.accuracyDetection?.collect(value);
  }

  protected error(complaint: string): Error {
    return new ModelError(`${this.constructor.name}${this.name && ` "${this.name}"`} ${complaint}.`);
  }

  private runningComponent(caller: string): Component {
    const component = active.engine?.context?.component;
    if (!component) throw this.error(`can do ${caller}() only from the code of a module`);
    return component;
  }

  private load(text: string, file: string, index: number): void {
    for (const target of [this.dup(), this]) target.transfer(new ArchiveReader(text, file, index));
  }
}
