import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { Expression } from '../lang/expression/ast.ts';
import { evaluateConstantAs } from '../lang/expression/compile.ts';
import { isStringFormula, readEntry } from '../lang/ini/options.ts';
import { nearest } from '../lang/nearest.ts';
import type { Body, TypeReference } from '../lang/ned/ast.ts';
import type { NedType, TypeKind } from '../lang/ned/nedType.ts';
import { wrongType } from '../lang/ned/validate/report.ts';
import type { Location } from '../lang/source.ts';
import type { LoopVariables, NameScope } from './componentScope.ts';
import type { ModuleNode } from './moduleNode.ts';
import { pathWithin } from './parameters.ts';

/** A type's name, and the text that gave it. */
export interface Choice {
  readonly name: string;
  readonly location: Location;
}

/** The type or interface that a submodule or channel declaration in `owner` names. */
export function requireType(
  owner: NedType,
  { name }: TypeReference,
  found: NedType | undefined,
  kinds: readonly TypeKind[],
): NedType {
  if (found && kinds.includes(found.kind)) return found;
  throw new InputError(wrongType(owner, name, found, kinds));
}

/**
 * The name for `<…> like I`, at `path` inside `parent`. The first that gives one decides: the expression in the angle
 * brackets, a `typename` pattern, the ini file, a pattern's default, the default in the angle brackets.
 */
export function chooseName(
  parent: ModuleNode,
  path: string,
  owner: NedType,
  reference: TypeReference,
  loop?: LoopVariables,
): Choice {
  const { mode, expression } = reference.choice ?? {};
  const inBrackets = (): Choice | undefined => expression && evaluate(expression, owner, parent, 'own', loop);
  const choice = mode === 'value' ? inBrackets() : (fromOutside(parent, path) ?? inBrackets());
  if (choice) return choice;
  const message = `No type is chosen for ${path}. Set one that is like ${reference.name.text} in the ini file: ${path}.typename = "…"`;
  throw new InputError(errorAt(owner.locate(reference), message));
}

/** Nothing if the name is empty and `@omittedTypename`, in the braces or the interface, names no stand-in. */
export function chosenType(path: string, choice: Choice, wanted: NedType, body: Body): NedType | undefined {
  const mayOmit = choice.name === '' && wanted.types.dialect > 4;
  const omitted = mayOmit ? wanted.properties.mergedWith(body.properties).get('omittedTypename') : undefined;
  const name = omitted?.value() ?? choice.name;
  if (omitted && !name) return undefined;
  const found = wanted.types.implementers(name, wanted);
  if (found.length === 1) return found[0];
  throw noSingleType(path, { ...choice, name }, wanted, found);
}

function evaluate(
  expression: Expression,
  owner: NedType,
  module: ModuleNode,
  names: NameScope,
  loop?: LoopVariables,
): Choice {
  const name = module.network.expressions.evaluate(expression, owner.file.source, 'string', module, names, loop);
  return { name, location: owner.locate(expression) };
}

/** In 4.6 an empty name is the same as none. */
function counts(name: string | undefined, { network }: ModuleNode): name is string {
  return name !== undefined && (name !== '' || network.types.dialect > 4);
}

function fromOutside(parent: ModuleNode, path: string): Choice | undefined {
  let patternDefault: Choice | undefined;
  for (let above: ModuleNode | undefined = parent; above; above = above.parent) {
    const { patterns } = above.blueprint;
    if (!patterns) continue;
    const key = `${pathWithin(above, path)}.typename`;
    for (const { pattern, decl, owner, names } of patterns.all) {
      if (!pattern.matches(key)) continue;
      const choice = evaluate(decl.value!.expression!, owner, above, names);
      if (decl.value!.mode === 'default') patternDefault = choice;
      else return counts(choice.name, parent) ? choice : fromIni(parent, path);
    }
  }
  return fromIni(parent, path) ?? (counts(patternDefault?.name, parent) ? patternDefault : undefined);
}

function fromIni(parent: ModuleNode, path: string): Choice | undefined {
  const entry = parent.network.config.objectOption(path, 'typename');
  if (!entry?.value) return undefined;
  const { expressions, types } = parent.network;
  const isFormula = types.dialect === 6 && isStringFormula(entry);
  const formula = isFormula ? expressions.compileText(entry.value, entry.location, { type: 'string' }) : undefined;
  const name = formula
    ? (evaluateConstantAs(formula.expression, entry.location, formula.target, types) as string)
    : readEntry(entry, 'string');
  return counts(name, parent) ? { name, location: entry.location } : undefined;
}

function noSingleType(
  path: string,
  { name, location }: Choice,
  wanted: NedType,
  found: readonly NedType[],
): InputError {
  const { types } = wanted;
  const fail = (cause: string, guess?: string): InputError =>
    new InputError(errorAt(location, `The type of ${path} cannot be "${name}": ${cause}.`, guess));
  if (found.length > 1) return fail(`that could be ${found.map((type) => type.qualifiedName).join(' or ')}`);
  const unlike = types.get(name) ?? types.named(name).at(0);
  if (unlike) return fail(`${unlike.qualifiedName} is not declared "like ${wanted.name}"`);
  const possible = types.all.filter((type) => type.interfaces.has(wanted)).map((type) => type.name);
  return fail('there is no such type on the NED path', nearest(name, possible));
}
