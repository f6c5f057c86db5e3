import { type Diagnostic, errorAt, warningAt } from '../diagnostic.ts';
import { nearest } from '../nearest.ts';
import { compilePattern } from '../pattern/pattern.ts';
import type { ConfigEntry } from './configuration.ts';
import { isPathKey } from './keyIndex.ts';
import { allOptions, findOption, isPerObject, type OptionInfo } from './optionCatalogue.ts';

/** The option that a key names, known or not. Nothing for a key that assigns parameters, whose names have no dash. */
export function optionNameOf(key: string): string | undefined {
  if (!isPathKey(key)) return key;
  const name = key.slice(key.lastIndexOf('.') + 1).replace(/^\*\*/, '');
  return name === 'typename' || name.replace(/\{[^{}]*\}/g, '').includes('-') ? name : undefined;
}

/**
 * Finds a key that is misplaced or names no option. Models may have options of their own, so an unknown name is an
 * error only when it is a slip away from a known one. `declared` has the model's options, where they are known.
 */
export function checkKey(
  { key, keyLocation }: ConfigEntry,
  declared: readonly OptionInfo[] = [],
): Diagnostic | undefined {
  const name = optionNameOf(key);
  if (name === undefined) return undefined;
  const option = findOption(name) ?? declared.find((own) => own.name === name);
  const hasPath = name !== key;
  if (option) {
    if (isPerObject(option) === hasPath) return undefined;
    if (hasPath) return errorAt(keyLocation, `${name} applies to the whole run, so its key takes no path.`, name);
    return errorAt(keyLocation, `${name} applies to single objects, so its key needs a path.`, `**.${name}`);
  }
  if (compilePattern(name).literal === undefined)
    return errorAt(keyLocation, 'The name of an option cannot hold wildcards.');
  const number = /\d+/.exec(name)?.[0] ?? '0';
  const candidates = [...allOptions, ...declared].filter((known) => isPerObject(known) === hasPath);
  const guess = nearest(
    name,
    candidates.map((known) => known.name.replaceAll('%', number)),
  );
  const report = guess && nearest(name, [guess], 2) ? errorAt : warningAt;
  const hint = hasPath || guess || name.includes('-') ? '' : ` To set a parameter, write **.${name}.`;
  return report(keyLocation, `There is no option ${name}.${hint}`, guess && key.slice(0, -name.length) + guess);
}
