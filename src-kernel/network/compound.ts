import { errorAt, InputError } from '../lang/diagnostic.ts';
import { outlineOf } from '../lang/expression/analyze.ts';
import type { Expression } from '../lang/expression/ast.ts';
import type { GateDecl } from '../lang/ned/ast.ts';
import type { NedSubmodule, NedType } from '../lang/ned/nedType.ts';
import { Properties } from '../lang/ned/properties.ts';
import type { LoopVariables, NameScope } from './componentScope.ts';
import { Connector } from './connections.ts';
import type { GateNode } from './gateNode.ts';
import type { ModuleNode } from './moduleNode.ts';
import { atPlace } from './structureError.ts';
import { type Choice, chooseName, chosenType, requireType } from './typeChoice.ts';

/** More modules than this would not fit in memory, so a mistyped size is refused at once. */
const MAX_MODULE_VECTOR_SIZE = 10_000_000;

/** Creates one level: a compound module's submodules and connections, those of its base types first. */
export function fillCompound(module: ModuleNode): void {
  for (const owner of module.type.lineage) {
    const { submodules, connections } = owner.decl;
    for (const { name } of submodules) addSubmodules(module, owner.submodule(name.text)!);
    if (connections.length > 0) new Connector(module, owner).connectAll(connections);
  }
  if (!module.type.allowsUnconnected) requireConnected(module);
}

function addSubmodules(parent: ModuleNode, submodule: NedSubmodule): void {
  const { network } = parent;
  const { name, decl, owner } = submodule;
  const evaluate = <Type extends 'int' | 'bool'>(
    expression: Expression,
    type: Type,
    variables?: LoopVariables,
  ): { int: number; bool: boolean }[Type] =>
    network.expressions.evaluate(expression, owner.file.source, type, parent, 'own', variables);
  if (
    decl.properties.some(({ name }) => name.text === 'dynamic') &&
    Properties.none.mergedWith(decl.properties).isOn('dynamic')
  )
    return;
  const test = decl.condition?.test;
  let choice: Choice | undefined;
  let variables: LoopVariables | undefined;
  if (test && !decl.size && network.types.dialect > 4 && mentionsTypename(test)) {
    if (decl.type.isLike) choice = chooseName(parent, `${parent.fullPath}.${name}`, owner, decl.type);
    variables = new Map([['typename', choice?.name ?? decl.type.name.text]]);
  }
  if (test && !evaluate(test, 'bool', variables)) return;
  const size = decl.size && evaluate(decl.size, 'int');
  if (size !== undefined && size > MAX_MODULE_VECTOR_SIZE) {
    const message = `${parent.fullPath}.${name}[] would have ${size} modules. The limit is ${MAX_MODULE_VECTOR_SIZE}.`;
    throw new InputError(errorAt(owner.locate(decl.size), message));
  }
  if (size === 0) noteSparse(parent, name, size);
  // The type is looked at only now, so that a part which is switched off may name one that is not installed.
  for (let index = 0; index < (size ?? 1); index++) {
    const type = typeOf(parent, submodule, size === undefined ? undefined : index, choice);
    if (!type && index === 0 && size) noteSparse(parent, name, size);
    if (!type) continue;
    const module = network.createModule(type, name, parent, index, size);
    network.finalizeParameters(module);
    for (const gate of decl.gates) sizeGate(module, gate, owner, 'parent');
  }
}

function mentionsTypename(test: Expression): boolean {
  return outlineOf(test).references.some((reference) => reference.kind === 'keyword' && reference.name === 'typename');
}

function noteSparse(parent: ModuleNode, name: string, size: number): void {
  const { network } = parent;
  if (network.types.dialect === 4) return;
  network.sparseVectors.set(parent, (network.sparseVectors.get(parent) ?? new Map()).set(name, size));
  network.sizes.changed();
}

function typeOf(
  parent: ModuleNode,
  { name, decl, owner, type }: NedSubmodule,
  index: number | undefined,
  choice: Choice | undefined,
): NedType | undefined {
  if (!decl.type.isLike) return requireType(owner, decl.type, type, ['simple', 'compound']);
  const path = `${parent.fullPath}.${name}${index === undefined ? '' : `[${index}]`}`;
  const wanted = requireType(owner, decl.type, type, ['moduleinterface']);
  return chosenType(path, choice ?? chooseName(parent, path, owner, decl.type), wanted, decl);
}

export function sizeGate(module: ModuleNode, decl: GateDecl, owner: NedType, names: NameScope): void {
  if (!decl.size) return;
  const size = module.network.expressions.evaluate(decl.size, owner.file.source, 'int', module, names);
  try {
    module.setGateSize(decl.name.text, size);
  } catch (error) {
    throw atPlace(error, owner.locate(decl));
  }
}

function requireConnected(module: ModuleNode): void {
  const { type } = module;
  // After 4.6, a compound module's class may handle messages as a simple module does.
  const mayHandleMessages = type.types.dialect > 4 && type.className !== undefined;
  const loose = mayHandleMessages ? undefined : module.gates.find((gate) => !gate.isConnectedInside);
  const declared = loose && type.gate(loose.baseName);
  if (loose) throw unconnected(loose, ' inside', declared?.owner ?? type, declared?.decl.name);
  for (let inner = module.firstSubmodule; inner; inner = inner.nextSibling) {
    for (const gate of inner.gates) {
      if (gate.isConnectedOutside || gate.properties.isOn('loose') || gate.properties.isOn('directIn')) continue;
      const submodule = type.submodule(inner.name);
      throw unconnected(gate, '', submodule?.owner ?? type, submodule?.decl.name);
    }
  }
}

function unconnected(gate: GateNode, where: string, owner: NedType, name: GateDecl['name'] | undefined): InputError {
  const advice = 'Connect it, or write "connections allowunconnected:".';
  return new InputError(errorAt(owner.locate(name), `Gate ${gate.fullPath} is not connected${where}. ${advice}`));
}
