// What a run does about the options that it cannot obey. All others work.
import { type Diagnostic, errorAt, InputError, warningAt } from '../lang/diagnostic.ts';
import { checkKey, optionNameOf } from '../lang/ini/checkKeys.ts';
import type { ConfigEntry, Configuration } from '../lang/ini/configuration.ts';
import { findOption, type OptionInfo } from '../lang/ini/optionCatalogue.ts';
import { isStringFormula, readEntry } from '../lang/ini/options.ts';
import { declaredOptions } from '../plugins/config.ts';
import type { ModelCode } from '../sim/modelCode.ts';

export interface Limitation {
  /** What happens when the option is set, unless to its default. `unneeded` ones pass without a word. */
  readonly treatment: 'refused' | 'warned' | 'unneeded';
  readonly reason: string;
}

const limitations: [names: RegExp, Limitation['treatment'], reason: string][] = [
  [/^parsim-mpicommunications-mpibuffer$/, 'unneeded', 'The buffers for MPI grow as needed.'],
  [
    /^with-akaroa$/,
    'refused',
    'Akaroa is a C++ library. "simwright batch" repeats runs until their results are precise.',
  ],
  [/^abstract$/, 'unneeded', 'Any configuration can be run.'],
  [/^debugger-attach-on-/, 'warned', 'It starts a C++ debugger. Use --inspect.'],
  [/^debugger-attach-/, 'unneeded', 'It is about a C++ debugger. Use --inspect.'],
  [/^total-stack$|-extra-stack$/, 'unneeded', 'An activity() is a generator, and has no stack of its own.'],
  [/^(print-undisposed|allow-object-stealing-on-deletion)$/, 'unneeded', 'Memory is collected automatically.'],
  [/^(tkenv|qtenv|cmdenv-fake-gui|display|image)\b/, 'unneeded', 'It is about a graphical front end of OMNeT++.'],
];

const workingLaterOptions = [
  'iteration-nesting-order',
  'ned-package-exclusions',
  'parsim-num-partitions',
  'real-time-limit',
  'simtime-resolution',
  'cmdenv-stop-batch-on-error',
];

export function limitationOf({ name, since }: OptionInfo): Limitation | undefined {
  const row = limitations.find(([names]) => names.test(name));
  if (row) return { treatment: row[1], reason: row[2] };
  if (since === 4 || workingLaterOptions.includes(name)) return undefined;
  return { treatment: 'warned', reason: 'It came with OMNeT++ 5 or 6, and runs follow 4.6.' };
}

/** Gives the warnings. Throws `InputError` for an option that is misspelt, misplaced, refused or badly set. */
export function checkOptions(config: Configuration, code: ModelCode): Diagnostic[] {
  const declared = declaredOptions(code);
  const seen = new Set<string>();
  const found = config.entries.flatMap((entry) => {
    const isOverridden = seen.has(entry.key);
    seen.add(entry.key);
    return checkKey(entry, declared) ?? (isOverridden || isStringFormula(entry) ? [] : checkValue(entry, declared));
  });
  const errors = found.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new InputError(...errors.slice(0, 100));
  return found;
}

function checkValue(entry: ConfigEntry, declared: readonly OptionInfo[]): readonly Diagnostic[] {
  const name = optionNameOf(entry.key);
  const builtIn = name === undefined ? undefined : findOption(name);
  const option = builtIn ?? declared.find((known) => known.name === name);
  const limitation = builtIn && limitationOf(builtIn);
  if (!option || entry.value === '' || limitation?.treatment === 'unneeded') return [];
  try {
    if (limitation?.treatment === 'warned' && option.type !== 'bool') {
      return entry.value === option.default ? [] : [ignored(entry, limitation)];
    }
    const value = name === 'typename' ? undefined : readEntry(entry, option.type);
    if (!limitation || `${value}` === option.default) return [];
    if (limitation.treatment === 'warned') return [ignored(entry, limitation)];
    return [errorAt(entry.keyLocation, `${name} is refused. ${limitation.reason}`)];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics;
  }
}

function ignored({ key, keyLocation }: ConfigEntry, { reason }: Limitation): Diagnostic {
  return warningAt(keyLocation, `${optionNameOf(key)} is ignored. ${reason}`);
}
