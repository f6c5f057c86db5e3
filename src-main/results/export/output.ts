import { closeSync, openSync, realpathSync, rmSync, statSync, writeSync } from 'node:fs';
import { moveFile } from '../../../src-kernel/project/moveFile.ts';

const CAPACITY = 2 ** 20;

/** Room that a caller may fill in `bytes` without asking, after each `append`. */
const SLACK = 256;

/** A buffered file. Hot loops write into `bytes` directly. */
export class Output {
  readonly bytes = Buffer.allocUnsafeSlow(CAPACITY + SLACK);
  length = 0;

  constructor(private readonly descriptor: number) {}

  write(text: string): void {
    if (this.length + 3 * text.length > CAPACITY) this.append(Buffer.from(text));
    else this.length += this.bytes.write(text, this.length);
  }

  append(bytes: Uint8Array): void {
    if (this.length + bytes.length > CAPACITY) this.flush();
    if (bytes.length > CAPACITY) return writeFully(this.descriptor, bytes);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  flush(): void {
    writeFully(this.descriptor, this.bytes.subarray(0, this.length));
    this.length = 0;
  }
}

function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      // A pipe whose reader is slow.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export const partialEnding = (pid: number): string => `.${pid}.part`;

/** The file appears only once it is whole. Without a path, this writes to standard output. */
export async function writeOutput(path: string | undefined, produce: (output: Output) => unknown): Promise<void> {
  const fill = async (descriptor: number): Promise<void> => {
    const output = new Output(descriptor);
    await produce(output);
    output.flush();
  };
  if (path === undefined) return fill(process.stdout.fd);
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe must not be replaced.
  const isSpecial = existing !== undefined && !existing.isFile();
  const target = existing && !isSpecial ? realpathSync(path) : path;
  const partial = isSpecial ? path : target + partialEnding(process.pid);
  try {
    const descriptor = openSync(partial, 'w');
    await fill(descriptor).finally(() => closeSync(descriptor));
    if (!isSpecial) moveFile(partial, target);
  } catch (error) {
    if (!isSpecial) rmSync(partial, { force: true });
    if (error instanceof Error && 'path' in error)
      Object.assign(error, { path, message: error.message.replace(partial, path) });
    throw error;
  }
}
