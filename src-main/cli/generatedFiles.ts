import { existsSync, readFileSync } from 'node:fs';
import { errorAt, InputError } from '../../src-kernel/lang/diagnostic.ts';
import { GENERATED_MARK } from '../../src-kernel/lang/msg/compile/compileMsg.ts';
import { writeAtomically } from '../../src-kernel/project/writeAtomically.ts';
import { showPath } from './report.ts';

/** Leaves a file alone if it is up to date, so that watchers stay quiet. Throws `InputError`. */
export function writeGenerated(path: string, text: string): void {
  const refusal = (reason: string): InputError =>
    new InputError(errorAt(undefined, `Cannot write ${showPath(path)}: ${reason}`));
  try {
    const old = existsSync(path) ? readFileSync(path, 'utf8') : undefined;
    if (old === text) return;
    if (old?.trim() && !old.trimStart().startsWith(GENERATED_MARK))
      throw refusal('Simwright did not generate the file that is there. Move it away first.');
    writeAtomically(path, text);
    console.log(`Wrote ${showPath(path)}`);
  } catch (error) {
    throw error instanceof Error && 'errno' in error ? refusal(error.message) : error;
  }
}
