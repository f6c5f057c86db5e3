import { errorAt, InputError } from '../lang/diagnostic.ts';
import { nearest } from '../lang/nearest.ts';
import type { Location } from '../lang/source.ts';
import type { ModelCode } from '../sim/modelCode.ts';

type BaseClass = abstract new (...args: never[]) => unknown;

export interface PluginKind<Class> {
  readonly base: BaseClass;
  /** By OMNeT++'s names. `undefined` stands for what a run does anyway. */
  readonly builtIn: Readonly<Record<string, Class | undefined>>;
}

export function exportedSubclasses({ exports }: ModelCode, base: BaseClass): string[] {
  return [...new Set(exports.filter(({ value }) => extendsClass(value, base)).map(({ name }) => name))];
}

/** The class that an option names: an export of the model, or a built-in one, with or without its `c`. */
export function findPlugin<Class>(
  written: string,
  location: Location | undefined,
  { base, builtIn }: PluginKind<Class>,
  code: ModelCode,
): Class | undefined {
  if (written === '') return undefined;
  const name = written.replace(/^.*::/, '');
  const found = code.find(name, location?.source.path);
  if (extendsClass(found, base)) return found as Class;
  const builtInName = [name, `c${name}`].find((each) => Object.hasOwn(builtIn, each));
  if (builtInName) return builtIn[builtInName];
  const baseName = base.name.replace(/^_/, '');
  if (found !== undefined) {
    throw new InputError(errorAt(location, `The class ${name} must extend ${baseName}, from 'simwright'.`));
  }
  const known = [...Object.keys(builtIn), ...exportedSubclasses(code, base)];
  const choices = known.length > 0 ? `Use ${known.join(', ')}, or` : 'Use';
  const message = `There is no class "${name}". ${choices} a subclass of ${baseName} that the model exports.`;
  throw new InputError(errorAt(location, message, nearest(name, known)));
}

function extendsClass(value: unknown, base: BaseClass): boolean {
  return typeof value === 'function' && value.prototype instanceof base;
}
