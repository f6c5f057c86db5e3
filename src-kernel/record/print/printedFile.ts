import type { Fault, Target } from '../tape/records.ts';
import { TextBuffer } from '../textBuffer.ts';

export type Write = (descriptor: number, bytes: Uint8Array) => void;

/** The text of one target. The first write that fails is reported, and later ones are dropped. */
export class PrintedFile extends TextBuffer {
  failed = false;
  private descriptor: number | undefined;
  /** What has been written before `open()`. */
  private readonly held: Uint8Array[] = [];

  constructor(
    private readonly target: Target,
    private readonly writeTo: Write,
    private readonly report: (fault: Fault) => void,
  ) {
    super();
  }

  get isOpen(): boolean {
    return this.descriptor !== undefined;
  }

  open(descriptor: number): void {
    this.descriptor = descriptor;
    for (const bytes of this.held.splice(0)) this.write(bytes);
  }

  protected write(bytes: Uint8Array): void {
    if (this.descriptor === undefined) return void this.held.push(Buffer.from(bytes));
    if (this.failed) return;
    try {
      this.writeTo(this.descriptor, bytes);
    } catch (error) {
      const { errno, message } = error as NodeJS.ErrnoException;
      this.failed = true;
      this.report({ target: this.target, errno, message });
    }
  }
}
