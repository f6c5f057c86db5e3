import { Code } from '../tape/records.ts';
import type { Tape } from '../tape/tape.ts';

export const KEYFRAME_BLOCK = 1000;

/**
 * Writes the KF entries. For each block of events they tell OMNeT++'s tools how far ahead a consequence can lie. Those
 * tools read every keyframe and keep the largest figure, so each lists only the blocks that changed since the last.
 */
export class Keyframes {
  private readonly lookaheads = new Map<number, number>();
  private nextEvent = 0;

  noteCause(cause: number, event: number): void {
    if (cause < 0 || cause === event) return;
    const block = cause - (cause % KEYFRAME_BLOCK);
    if (event - cause > (this.lookaheads.get(block) ?? 0)) this.lookaheads.set(block, event - cause);
  }

  writeIfDue(tape: Tape, event: number): void {
    if (event >= this.nextEvent) this.write(tape, event);
  }

  private write(tape: Tape, event: number): void {
    'no inline';
    const limits = [...this.lookaheads].map(([block, lookahead]) => `${block}:${lookahead},`).join('');
    tape.putText(Code.keyframe, ` c ${limits || '""'} s ""\n`);
    this.lookaheads.clear();
    this.nextEvent = event - (event % KEYFRAME_BLOCK) + KEYFRAME_BLOCK;
  }
}
