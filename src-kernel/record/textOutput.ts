import { closeSync, fstatSync, lstatSync, mkdirSync, openSync, statSync, truncateSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { errorAt, InputError } from '../lang/diagnostic.ts';
import { TextBuffer } from './textBuffer.ts';
import { writeAll } from './writeAll.ts';

const ESCAPES: Record<string, string> = { '\b': 'b', '\f': 'f', '\n': 'n', '\r': 'r', '\t': 't', '"': '"', '\\': '\\' };

/** `text` as one token of a result file or event log: quoted and escaped, if it has to be. */
export function quote(text: string): string {
  if (/^[!#-[\]-~\u0080-\uffff]+$/.test(text)) return text;
  const escape = (char: string): string =>
    `\\${ESCAPES[char] ?? `x${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`}`;
  return `"${text.replace(/[^ !#-[\]-~\u0080-\uffff]/g, escape)}"`;
}

/** A result file could not be written. */
export class OutputError extends InputError {
  constructor(path: string, cause: unknown) {
    const { errno, message } = cause as NodeJS.ErrnoException;
    super(errorAt(undefined, `Cannot write "${path}": ${getSystemErrorMap().get(errno ?? 0)?.[1] ?? message}.`));
  }
}

/** Removes what an earlier run left at `path`. A device, a pipe or a link stays: output is meant to go there. */
export function removeOldOutput(path: string): void {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return;
    if (lstatSync(path).isSymbolicLink()) truncateSync(path);
    else unlinkSync(path);
  } catch (error) {
    throw new OutputError(path, error);
  }
}

/**
 * An open file. The first write that fails throws `OutputError`, and later ones are dropped, so that winding the run down
 * does not report the same fault again.
 */
export class OutputFile {
  readonly descriptor: number;
  readonly sizeAtStart: number;
  readonly isRegularFile: boolean;
  failed = false;
  private isClosed = false;

  /** Creates the file, and the folders above it. */
  constructor(
    readonly path: string,
    append = false,
  ) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.descriptor = openSync(path, append ? 'a' : 'w');
      const status = fstatSync(this.descriptor);
      this.sizeAtStart = status.size;
      this.isRegularFile = status.isFile();
    } catch (error) {
      throw new OutputError(path, error);
    }
  }

  write(bytes: Uint8Array, position?: number): void {
    if (this.failed) return;
    if (this.isClosed) throw new Error(`"${this.path}" is already closed.`);
    this.attempt(() => writeAll(this.descriptor, bytes, position));
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    // Network file systems may report a full disk only now.
    this.attempt(() => closeSync(this.descriptor));
  }

  private attempt(operation: () => void): void {
    try {
      operation();
    } catch (error) {
      if (this.failed) return;
      this.failed = true;
      throw new OutputError(this.path, error);
    }
  }
}

/** A buffered text file, which this thread writes itself. */
export class TextOutput extends TextBuffer {
  private readonly file: OutputFile;

  constructor(path: string, { append = false } = {}) {
    super();
    this.file = new OutputFile(path, append);
    this.flushed = this.file.sizeAtStart;
  }

  quoted(text: string): this {
    return this.text(quote(text));
  }

  close(): void {
    try {
      this.flush();
    } finally {
      this.file.close();
    }
  }

  protected write(bytes: Uint8Array): void {
    this.file.write(bytes);
  }
}
