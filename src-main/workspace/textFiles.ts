import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import {
  type DecodedText,
  decodeText,
  encodeText,
  isIrregular,
  readBytes,
  type TextFormat,
} from '../../src-kernel/project/readSource.ts';
import { writeAtomically } from '../../src-kernel/project/writeAtomically.ts';

interface Saved {
  readonly digest: string;
  /** The bytes may no longer tell it, as when the last accented letter has gone. */
  readonly format: TextFormat;
  /** An irregular file as it was before the first save. */
  readonly original: Uint8Array | undefined;
}

const digestOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('base64');

/** Remembers how files were stored until another program changes them, so that undo restores their bytes even after a save. */
export class TextFiles {
  private readonly saved = new Map<string, Saved>();

  read(path: string): DecodedText {
    const bytes = readBytes(path);
    const { text, format } = decodeText(bytes, path);
    return { text, format: this.lastSave(path, bytes)?.format ?? format };
  }

  write(path: string, text: string, format: TextFormat): void {
    const stored = existsSync(path) ? readBytes(path) : new Uint8Array();
    const { original } = this.lastSave(path, stored) ?? { original: isIrregular(stored, path) ? stored : undefined };
    const bytes = encodeText(text, format, path, original);
    writeAtomically(path, bytes);
    this.saved.set(path, { digest: digestOf(bytes), format, original });
  }

  private lastSave(path: string, bytes: Uint8Array): Saved | undefined {
    const saved = this.saved.get(path);
    return saved && saved.digest === digestOf(bytes) ? saved : undefined;
  }
}
