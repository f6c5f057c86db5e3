import { Block, NO_EVENT } from '../samples/block.ts';
import { Moments } from '../samples/moments.ts';
import type { StoredVector } from '../samples/storedVector.ts';
import { isBefore } from '../samples/time.ts';
import { type Emit, Sample } from './sample.ts';

class Cursor {
  readonly sample = new Sample();
  private readonly block: Block;
  private blockIndex = 0;
  private position = 0;

  constructor(private readonly vector: StoredVector) {
    this.block = new Block(vector.blocks.reduce((largest, { count }) => Math.max(largest, count), 0));
  }

  advance(): boolean {
    if (this.position === this.block.count) {
      if (this.blockIndex === this.vector.blocks.length) return false;
      this.vector.read(this.vector.blocks[this.blockIndex++], this.block);
      this.position = 0;
    }
    this.sample.load(this.block, this.position++);
    return true;
  }
}

const aggregates: Record<string, (values: Moments) => number> = {
  average: ({ sum, count }) => sum / count,
  sum: ({ sum }) => sum,
  count: ({ count }) => count,
  minimum: ({ min }) => min,
  maximum: ({ max }) => max,
};

/**
 * Emits the samples of all vectors in order of time. With an `aggregate`, one sample of each vector that has one at a
 * time goes into one result. It yields now and then, to let the caller pause.
 */
export function* merge(vectors: readonly StoredVector[], aggregate: string | undefined, emit: Emit): Generator<void> {
  const cursors = vectors.map((vector) => new Cursor(vector)).filter((cursor) => cursor.advance());
  const outgoing = new Sample();
  for (let steps = 0; cursors.length > 0; steps++) {
    let earliest = cursors[0];
    for (const cursor of cursors) if (isBefore(cursor.sample, earliest.sample)) earliest = cursor;
    outgoing.copy(earliest.sample);
    const due = aggregate ? cursors.filter(({ sample }) => !isBefore(outgoing, sample)) : [earliest];
    if (aggregate) {
      outgoing.value = aggregates[aggregate](Moments.of(due.map(({ sample }) => sample.value)));
      if (due.length > 1) outgoing.event = NO_EVENT;
    }
    emit(outgoing);
    for (const cursor of due) if (!cursor.advance()) cursors.splice(cursors.indexOf(cursor), 1);
    if (steps % 4096 === 0) yield;
  }
}
