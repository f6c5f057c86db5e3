import { errorAt, InputError } from '../lang/diagnostic.ts';
import type { ConfigEntry } from '../lang/ini/configuration.ts';
import { type ComponentNode, Draft } from './componentNode.ts';
import type { LoopVariables } from './componentScope.ts';
import type { ModuleNode } from './moduleNode.ts';
import { Par } from './par.ts';

/** Gives a new component its parameters, with the values that its type and its declaration state. */
export function createParameters(component: ComponentNode, loop?: LoopVariables): void {
  const { type, presets, network } = component.blueprint;
  if (presets.length === 0) return;
  const isWatched = network.host.parameterAssigned !== undefined;
  component.parSlots = type.params.map((declaration) => {
    const par = new Par(declaration, component);
    const preset = presets[declaration.position];
    if (preset)
      par.assign(preset.compiled, preset.names, preset.isDefault, component, preset.names === 'own' ? undefined : loop);
    return isWatched ? par : new Draft(par);
  });
}

/**
 * A value comes from the first of these that has one: NED's plain assignments, its patterns, the ini file, the default.
 * All are chosen before any is evaluated, since they may refer to each other. Evaluation draws random numbers, so its
 * order is fixed too.
 */
export function settleParameters(component: ComponentNode): void {
  const { parSlots, network } = component;
  if (parSlots.length === 0) return;
  const params = parSlots.map((_, position) => component.peekPar(position));
  for (let above = component.parent; above; above = above.parent) applyPatterns(component, above);
  let path: string | undefined;
  for (const par of params) {
    if (par.isSet()) continue;
    const mayBeInIni = network.config.maySetParameter(par.name);
    assignFromIni(
      par,
      mayBeInIni ? network.config.parameter((path ??= component.fullPath), par.name, par.containsValue()) : undefined,
    );
  }
  for (const par of params) par.finalize();
  dropDrafts(component);
}

function dropDrafts(component: ComponentNode): void {
  const { parSlots: slots, blueprint } = component;
  let [arePlain, areAsLast] = [true, true];
  for (let position = 0; position < slots.length; position++) {
    let slot = slots[position];
    if (slot instanceof Draft) slots[position] = slot = slot.par.plainValue ?? slot.par;
    arePlain &&= !(slot instanceof Par);
    areAsLast &&= Object.is(slot, blueprint.lastValues[position]);
  }
  if (areAsLast) component.parSlots = blueprint.lastValues;
  else if (arePlain) blueprint.lastValues = slots;
}

/** The path of something inside `module`, without the path of `module`. */
export function pathWithin(module: ModuleNode, fullPath: string): string {
  return fullPath.slice(module.fullPath.length + 1);
}

/** The first fixed value wins. Among defaults the last does, so an outer module's replaces an inner one's. */
function applyPatterns(component: ComponentNode, above: ModuleNode): void {
  const { patterns } = above.blueprint;
  if (!patterns) return;
  let path: string | undefined;
  for (const { param, assignment } of patterns.candidatesFor(component.type)) {
    const par = component.peekPar(param.position);
    if (par.isSet()) continue;
    path ??= pathWithin(above, component.fullPath);
    if (!assignment.pattern.matches(`${path}.${param.name}`)) continue;
    const { expression, mode } = assignment.decl.value!;
    const compiled = component.network.expressions.compile(expression!, assignment.owner.file.source, param);
    par.assign(compiled, assignment.names, mode === 'default', above);
  }
}

function assignFromIni(par: Par, entry: ConfigEntry | undefined): void {
  const { expressions, host } = par.owner.network;
  let text = entry?.value === 'default' ? undefined : entry?.value;
  if (text === 'ask' || (!text && !par.containsValue())) text = host.askParameter?.(par);
  if (text) par.assign(expressions.compileText(text, entry?.location, par.declaration), 'parent', false);
  else if (par.containsValue()) par.acceptDefault();
  else throw unassigned(par, entry);
}

function unassigned(par: Par, entry: ConfigEntry | undefined): InputError {
  const { owner, decl } = par.declaration;
  const path = par.getFullPath();
  const advice =
    entry?.value === 'ask'
      ? 'The ini file says "ask", but there is nobody to ask.'
      : `Give it a default, or set it in the ini file: ${path.replace(/\[\d+\]/g, '[*]')} = …`;
  return new InputError(
    errorAt(entry?.location ?? owner.locate(decl.name), `Parameter ${path} has no value. ${advice}`),
  );
}
