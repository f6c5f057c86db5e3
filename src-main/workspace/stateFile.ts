import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import { moveFile } from '../../src-kernel/project/moveFile.ts';
import { writeAtomically } from '../../src-kernel/project/writeAtomically.ts';

const format = z.object({ version: z.literal(1), values: z.record(z.string(), z.unknown()) });

/** Named JSON values in one file. Each change reads the file afresh, since another window may share it. */
export class StateFile {
  constructor(private readonly path: string) {}

  /** A file that is damaged, or from a later release, is set aside under another name and never overwritten. */
  read(): Record<string, unknown> {
    let text: string;
    try {
      text = readFileSync(this.path, 'utf8');
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ENOENT') return {};
      throw error;
    }
    try {
      return format.parse(JSON.parse(text.replace(/^\uFEFF/, ''))).values;
    } catch {
      const kept = `${this.path}.unread-${Date.now()}`;
      moveFile(this.path, kept);
      console.error(`warning: ${this.path} is damaged or from a later release. It is kept as ${kept}.`);
      return {};
    }
  }

  set(key: string, value: unknown): void {
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    writeAtomically(this.path, JSON.stringify({ version: 1, values: { ...this.read(), [key]: value } }));
  }
}
