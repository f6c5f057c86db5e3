import type { NedType } from '../lang/ned/nedType.ts';
import type { Properties } from '../lang/ned/properties.ts';
import type { Rng } from '../random/rng.ts';
import type { RngMapping } from '../random/rngPool.ts';
import type { Blueprint } from './blueprint.ts';
import type { ModuleNode } from './moduleNode.ts';
import type { Network } from './network.ts';
import type { Par } from './par.ts';

const NO_PARAMS: readonly Par[] = [];

/** The structure of a module or a channel. Its behaviour, if it has any, hangs from `runtime`. */
export abstract class ComponentNode {
  /** In the order of `type.params`. */
  params: readonly Par[] = NO_PARAMS;
  parametersFinalized = false;
  /** Belongs to the network's host. */
  runtime: unknown = undefined;
  private rngMapping: RngMapping | undefined = undefined;

  constructor(
    readonly network: Network,
    readonly blueprint: Blueprint,
    public name: string,
  ) {}

  get type(): NedType {
    return this.blueprint.type;
  }

  /** The type's, merged with those of the submodule or connection. Components of one declaration share the object. */
  get properties(): Properties {
    return this.blueprint.properties;
  }

  /** For a channel, the compound module that holds its connection. */
  abstract readonly parent: ModuleNode | undefined;
  abstract readonly id: number;
  /** The name, with the index if there is one. */
  abstract readonly fullName: string;
  /** Built on each call. */
  abstract readonly fullPath: string;
  abstract isModule(): this is ModuleNode;

  findPar(name: string): Par | undefined {
    const declared = this.type.param(name);
    return declared && this.params[declared.position];
  }

  /** The generator that this component calls `k`. */
  rng(k: number): Rng {
    const { rngs } = this.network;
    return rngs.get(k, (this.rngMapping ??= rngs.mappingFor(this.fullPath)));
  }
}
