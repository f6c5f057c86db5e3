import { closeSync, mkdirSync, openSync, writeSync } from 'node:fs';
import { dirname } from 'node:path';
import { OutputError } from '../record/textOutput.ts';

const STDOUT = 1;
const BUFFERED_CHARACTERS = 1 << 15;

/** Blocks this thread for a moment, where a descriptor that does not block has to be waited for. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/**
 * What runs print. It waits for a slow reader, where `process.stdout` would queue without limit. It takes over that
 * stream too, which keeps the model's `console.log` in order with the rest.
 */
export class StandardOutput {
  isBuffering = false;
  private pending = '';
  private file: { readonly path: string; readonly descriptor: number } | undefined;
  private isBroken = false;

  /** `onBroken` gets no error if the reader has just left, as `head` does. Later output is dropped. */
  constructor(private readonly onBroken: (error: OutputError | undefined) => void) {
    process.stdout.write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (typeof chunk === 'string') this.write(chunk);
      else this.flush(chunk);
      const done = rest.at(-1);
      if (typeof done === 'function') process.nextTick(done);
      return true;
    };
    process.on('exit', () => {
      this.isBuffering = false;
      this.flush();
    });
  }

  write(text: string): void {
    this.pending += text;
    if (!this.isBuffering || this.pending.length > BUFFERED_CHARACTERS) this.flush();
  }

  flush(then?: Uint8Array): void {
    const { pending } = this;
    this.pending = '';
    if (pending !== '') this.send(Buffer.from(pending));
    if (then) this.send(then);
  }

  /** To a file, or with no path back to standard output. Runs that name the same file add to it. */
  redirect(path: string | undefined): void {
    if (path === this.file?.path) return;
    this.flush();
    if (this.file) closeSync(this.file.descriptor);
    this.file = undefined;
    if (path === undefined) return;
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.file = { path, descriptor: openSync(path, 'w') };
    } catch (error) {
      throw new OutputError(path, error);
    }
  }

  private send(bytes: Uint8Array): void {
    // Only Node's own stream gets text outside ASCII right on a Windows console.
    if (!this.file && process.stdout.isTTY) {
      Reflect.apply(Object.getPrototypeOf(process.stdout).write, process.stdout, [bytes]);
      return;
    }
    for (let done = 0; done < bytes.length && !this.isBroken;) {
      try {
        done += writeSync(this.file?.descriptor ?? STDOUT, bytes, done);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'EAGAIN') pause(0.2);
        else {
          this.isBroken = true;
          const hasLeft = code === 'EPIPE' || code === 'ECONNRESET';
          this.onBroken(hasLeft ? undefined : new OutputError(this.file?.path ?? 'standard output', error));
        }
      }
    }
  }
}
