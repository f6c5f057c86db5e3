// The NED functions that lang cannot implement, since they need random numbers or the network.
import { builtInFunctions } from '../lang/expression/catalogue.ts';
import { PURE_FUNCTIONS } from '../lang/expression/library.ts';
import type { Implementation } from '../lang/expression/term.ts';
import { ExpressionError, type Value } from '../lang/expression/values.ts';
import * as distributions from '../random/distributions.ts';
import * as exactMath from '../random/math/index.ts';
import type { Rng } from '../random/rng.ts';
import type { ComponentNode } from './componentNode.ts';
import type { ComponentScope } from './componentScope.ts';
import { DATA_FUNCTIONS, searchedFolders } from './dataFunctions.ts';
import type { ModuleNode } from './moduleNode.ts';
import { selectInDocument } from './xmlDocuments.ts';

function indexAbove(component: ComponentNode, levels: number): number {
  let ancestor: ComponentNode | undefined = component;
  for (let level = 0; ancestor && level < levels; level++) ancestor = ancestor.parent;
  if (levels < 0 || !ancestor?.isModule()) {
    throw new ExpressionError(`There is no module ${levels} levels above ${component.fullPath}.`);
  }
  if (!ancestor.isVector) throw new ExpressionError(`${ancestor.fullPath} is not in a vector, so it has no index.`);
  return ancestor.index;
}

function firstAvailable({ component: { network } }: ComponentScope, ...names: Value[]): string {
  const { types, host } = network;
  for (const name of names) {
    if (typeof name !== 'string') throw new ExpressionError('firstAvailable() takes the names of types, as strings.');
    const type = types.get(name) ?? types.named(name)[0];
    if (type && !type.isInterface && (host.isImplemented?.(type) ?? true)) return name;
  }
  throw new ExpressionError(`firstAvailable() found none of these types: ${names.join(', ')}.`);
}

function activeModule({ component }: ComponentScope): ModuleNode | undefined {
  const active = component.network.expressions.activeComponent ?? component;
  return active.isModule() ? active : active.parent;
}

const NETWORK_FUNCTIONS = {
  fullName: ({ component }) => component.fullName,
  fullPath: ({ component }) => component.fullPath,
  parentIndex: ({ component }) => indexAbove(component, 1),
  ancestorIndex: ({ component }, levels: number) => indexAbove(component, levels),
  simTime: ({ component }) => component.network.host.simTime?.() ?? 0,
  expand: ({ component }, text: string) => component.network.config.substitute(text),
  firstAvailable,
  xmldoc: (scope, name: string, path?: string) =>
    selectInDocument(
      scope.component.network.expressions.xml.fromFile(name, searchedFolders(scope)),
      path,
      activeModule(scope),
    ),
  xml: (scope, text: string, path?: string) =>
    selectInDocument(scope.component.network.expressions.xml.fromText(text), path, activeModule(scope)),
} satisfies Record<string, (scope: ComponentScope, ...args: never[]) => Value>;

const componentId = ({ component }: ComponentScope): number => component.id;

function intuniformexcl(rng: Rng, a: number, b: number): number {
  if (a >= b) throw new ExpressionError(`intuniformexcl() has no integer from ${a} up to ${b}.`);
  return distributions.intuniform(rng, a, b - 1);
}

/** Every built-in function. The mathematical ones give the same bits on every platform. */
export function builtInImplementations(): Map<string, Implementation> {
  const bound = Object.entries({ ...exactMath, ...distributions, ...NETWORK_FUNCTIONS });
  const later = {
    ...DATA_FUNCTIONS,
    componentId,
    intuniformexcl,
    readXML: NETWORK_FUNCTIONS.xmldoc,
    parseXML: NETWORK_FUNCTIONS.xml,
  };
  return new Map([
    ...PURE_FUNCTIONS,
    ...bound.filter(([name]) => builtInFunctions().has(name)),
    ...Object.entries(later),
  ]);
}
