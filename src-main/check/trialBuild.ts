import { type Diagnostic, InputError } from '../../src-kernel/lang/diagnostic.ts';
import { MissingFunctionError } from '../../src-kernel/lang/expression/compile.ts';
import type { ConfigEntry, Configuration } from '../../src-kernel/lang/ini/configuration.ts';
import type { NedParam, NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { ComponentNode } from '../../src-kernel/network/componentNode.ts';
import type { NetworkHost } from '../../src-kernel/network/host.ts';
import { Network } from '../../src-kernel/network/network.ts';
import type { Par } from '../../src-kernel/network/par.ts';
import { createRngPool } from '../../src-kernel/random/configuredRngs.ts';
import { MersenneTwister } from '../../src-kernel/random/mersenneTwister.ts';
import type { BuildClock } from './buildClock.ts';

/** A network that was built, as far as that went, to see what the ini file does to it. */
export interface Trial {
  readonly components: readonly ComponentNode[];
  /** The parameters that NED leaves to the ini file, among those that some key could match, each with the line that wins. */
  readonly open: ReadonlyMap<Par, ConfigEntry | undefined>;
  /** The parameters that got a made-up value, since nothing gives them one that fits. */
  readonly lacking: ReadonlySet<Par>;
  /** Modules, channels, gates and connections made. */
  readonly cost: number;
  /** Whether a value was made up, after which the network may differ from the real one. */
  readonly hasGuesses: boolean;
  readonly isComplete: boolean;
  /** What ended the build. */
  readonly faults: readonly Diagnostic[];
  /** The call of a function of the model's code that ended the build, since the structure depends on its result. */
  readonly missingFunction: Diagnostic | undefined;
}

export interface TrialRules {
  readonly maxCost: number;
  readonly clock?: BuildClock;
  /** Whether the entry may be assigned. If not, the parameter gets a made-up value, so that later faults show too. */
  accepts(entry: ConfigEntry, param: NedParam): boolean;
  readonly parameterAssigned?: NetworkHost['parameterAssigned'];
}

class OverBudget extends Error {}

export function buildTrial(networkType: NedType, config: Configuration, rules: TrialRules): Trial {
  const trial = {
    components: [] as ComponentNode[],
    open: new Map<Par, ConfigEntry | undefined>(),
    lacking: new Set<Par>(),
    cost: 0,
    hasGuesses: false,
    isComplete: false,
    faults: [] as readonly Diagnostic[],
    missingFunction: undefined as Diagnostic | undefined,
  };
  const unsettled = new Set<ComponentNode>();
  const spend = (): void => {
    if (++trial.cost > rules.maxCost || rules.clock?.isUp()) throw new OverBudget();
  };
  const created = (component: ComponentNode): void => {
    spend();
    unsettled.add(component);
  };
  const host: NetworkHost = {
    workingDirectory: config.baseDirectory,
    moduleCreated: created,
    channelCreated: created,
    gateCreated: spend,
    connected: spend,
    parametersFinalized(component) {
      unsettled.delete(component);
      trial.components.push(component);
    },
    askParameter(par) {
      trial.hasGuesses = true;
      if (par.containsValue()) return undefined;
      trial.lacking.add(par);
      return madeUpValue(par.declaration);
    },
    functionMissing() {},
    parameterAssigned: rules.parameterAssigned,
  };

  let owner: ComponentNode | undefined;
  const watched = Object.create(config) as Configuration;
  watched.parameter = (ownerPath, name, hasDefault) => {
    const entry = config.parameter(ownerPath, name, hasDefault);
    if (owner?.fullPath !== ownerPath || !unsettled.has(owner)) owner = findByPath(unsettled, ownerPath);
    const par = owner?.findPar(name);
    if (par) trial.open.set(par, entry);
    if (!par || !entry || rules.accepts(entry, par.declaration)) return entry;
    trial.hasGuesses = true;
    return undefined;
  };

  try {
    const rngs = createRngPool(config, { findClass: () => MersenneTwister });
    const network = new Network(networkType.types, watched, rngs, host);
    defineStandIns(network);
    network.build(networkType);
    trial.isComplete = true;
  } catch (error) {
    if (error instanceof MissingFunctionError) trial.missingFunction = error.diagnostics[0];
    else if (error instanceof InputError) trial.faults = error.diagnostics;
    else if (!(error instanceof OverBudget)) throw error;
  }
  return trial;
}

/** Those that a run would have to ask for, unless the ini file says so itself. */
export function unassignedIn({ lacking, open }: Trial): Par[] {
  return [...lacking].filter((par) => !open.get(par));
}

/** INET's hosts choose their protocols with this C++ function, so without it no host would get built. */
function defineStandIns({ expressions, types }: Network): void {
  const exists = (name: string): boolean => (types.get(name) ?? types.named(name).at(0))?.isInterface === false;
  expressions.define('string firstAvailableOrEmpty(...)', (_, ...names: string[]) => names.find(exists) ?? '');
}

function findByPath(components: Iterable<ComponentNode>, path: string): ComponentNode | undefined {
  for (const component of components) if (component.fullPath === path) return component;
  return undefined;
}

function madeUpValue({ type, unit = '', choices }: NedParam): string {
  if (choices) return JSON.stringify(choices[0]);
  return { bool: 'false', int: `1${unit}`, double: `1${unit}`, string: '""', xml: 'xml("<unknown/>")', object: 'null' }[
    type
  ];
}
