import { dirname, sep } from 'node:path';
import { errorAt, InputError, type Place } from '../../lang/diagnostic.ts';
import type { ModelCode, StackFrame } from '../../sim/modelCode.ts';

export interface Export {
  readonly name: string;
  readonly value: unknown;
  readonly file?: string;
}

/** `locate` turns a position in a stack trace into one in the user's source, or nothing if it is not theirs. */
export function exportedCode(exports: readonly Export[], locate: (position: Place) => Place | undefined): ModelCode {
  return {
    exports,
    find: (name, nearFile) =>
      nearestExport(
        exports.filter((found) => found.name === name),
        nearFile,
      )?.value,
    framesIn: (stack) =>
      [...stack.matchAll(/^\s+at (?:(.*?) \()?(.*?):(\d+):(\d+)\)?$/gm)].flatMap(
        ([, name = '', file, line, column]): StackFrame[] => {
          const place = locate({ file, line: Number(line), column: Number(column) });
          return place ? [{ name: name.replace(/^(new )?_/, '$1'), place }] : [];
        },
      ),
  };
}

function nearestExport(candidates: readonly Export[], nearFile = ''): Export | undefined {
  const steps = dirname(nearFile).split(sep);
  const distance = ({ file = '' }: Export): number => {
    const own = dirname(file).split(sep);
    const parting = steps.findIndex((step, i) => step !== own[i]);
    return steps.length + own.length - 2 * (parting < 0 ? steps.length : parting);
  };
  const [best, ...others] = candidates.toSorted((a, b) => distance(a) - distance(b));
  const rival = others.find((other) => other.value !== best.value && distance(other) === distance(best));
  if (rival)
    throw new InputError(errorAt(undefined, `${best.file} and ${rival.file} both export ${best.name}. Rename one.`));
  return best;
}
