import type { TextOutput } from '../textOutput.ts';

export const KEYFRAME_BLOCK = 1000;

/**
 * Writes the KF entries. For each block of events they tell OMNeT++'s tools how far ahead a consequence can lie. Those
 * tools read every keyframe and keep the largest figure, so each lists only the blocks that changed since the last.
 */
export class Keyframes {
  private readonly lookaheads = new Map<number, number>();
  private previousOffset = -1;
  private nextEvent = 0;

  noteCause(cause: number, event: number): void {
    if (cause < 0 || cause === event) return;
    const block = cause - (cause % KEYFRAME_BLOCK);
    if (event - cause > (this.lookaheads.get(block) ?? 0)) this.lookaheads.set(block, event - cause);
  }

  writeIfDue(out: TextOutput, event: number): void {
    if (event < this.nextEvent) return;
    const limits = [...this.lookaheads].map(([block, lookahead]) => `${block}:${lookahead},`).join('');
    const { position } = out;
    out.text(`KF p ${this.previousOffset} c ${limits || '""'} s ""\n`);
    this.lookaheads.clear();
    this.previousOffset = position;
    this.nextEvent = event - (event % KEYFRAME_BLOCK) + KEYFRAME_BLOCK;
  }
}
