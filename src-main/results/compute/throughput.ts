import { refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Arguments } from './arguments.ts';
import { type Emit, Sample, type Stage } from './sample.ts';
import { timeWindows } from './timeWindows.ts';

/** When a run was recording, in attoseconds. A window without samples in there had none. */
export interface Recording {
  /** It cannot have begun earlier. A warm-up period, which files need not tell, makes it begin later. */
  readonly earliest: bigint;
  /** The first and last sample of all the run's vectors. */
  readonly first: bigint;
  readonly last: bigint;
}

const MAX_EMPTY_WINDOWS = 10_000_000n;

const later = (a: bigint, b: bigint): bigint => (a > b ? a : b);

export function recordingAfter(recording: Recording | undefined, step: Arguments): Recording | undefined {
  if (!recording || step.operation === 'timetoserial') return undefined;
  const { earliest, first, last } = recording;
  if (step.operation === 'timeshift') {
    const shift = step.time(0);
    return { earliest: earliest + shift, first: first + shift, last: last + shift };
  }
  if (step.operation !== 'crop') return recording;
  const [from, to] = [earliest, last].map((own, i) => (step.text(i) === '' ? own : step.time(i)));
  return { earliest: later(earliest, from), first: later(first, from), last: to < last ? to : last };
}

/** A window that was recorded only in part would read as a drop, so it is left out, unless no window is whole. */
export function throughput(args: Arguments, emit: Emit, recording: Recording | undefined): Stage {
  const size = args.duration(0);
  const seconds = Sample.at(size, 0).time;
  const { earliest = 0n, first = 0n, last = 0n } = recording ?? {};
  // Windows start at 0, and the first would also get all samples before that.
  const begin = first < 0n ? 1n : first < earliest + size ? later(earliest, 0n) : first;
  const firstWhole = ((begin + size - 1n) / size + 1n) * size;
  const unfinished = (later(last, 0n) / size + 1n) * size;
  const partial: Sample[] = [];
  let due = firstWhole;

  function emitEmptyUpTo(end: bigint): void {
    if ((end - due) / size > MAX_EMPTY_WINDOWS) {
      throw refusal(`throughput: more than ${MAX_EMPTY_WINDOWS} windows in a row are empty. Choose a larger window.`);
    }
    for (; due < end; due += size) emit(Sample.at(due, 0));
  }

  const windows = timeWindows(size, (end, sum, count, isLast) => {
    const rate = Sample.at(end, (args.text(1) === 'count' ? count : sum) / seconds);
    emitEmptyUpTo(end);
    if (end < firstWhole || (isLast && end >= unfinished)) return void partial.push(rate);
    emit(rate);
    due += size;
  });
  return {
    push: windows.push,
    end() {
      windows.end!();
      emitEmptyUpTo(unfinished);
      if (due === firstWhole) partial.forEach((rate) => emit(rate));
    },
  };
}
