import type { Value } from '../lang/expression/values.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import type { Properties } from '../lang/ned/properties.ts';
import type { Rng } from '../random/rng.ts';
import type { RngMapping } from '../random/rngPool.ts';
import type { Blueprint } from './blueprint.ts';
import type { ModuleNode } from './moduleNode.ts';
import type { Network } from './network.ts';
import { Par } from './par.ts';

/** A parameter that only the builder knows of. Once it has a plain value, that alone is kept. */
export class Draft {
  constructor(readonly par: Par) {}
}

/** Most parameters of a large network are never asked for, so a `Par` is kept only for those that are. */
export type ParSlot = Par | Draft | Value;

const NO_SLOTS: ParSlot[] = [];

/** The structure of a module or a channel. Its behaviour, if it has any, hangs from `runtime`. */
export abstract class ComponentNode {
  /** In the order of `type.params`. Like components share the array for as long as it holds no `Par`. */
  parSlots = NO_SLOTS;
  parametersFinalized = false;
  /** Belongs to the network's host. */
  runtime: unknown = undefined;
  private rngMapping: RngMapping | undefined = undefined;

  constructor(
    readonly blueprint: Blueprint,
    public name: string,
  ) {}

  get network(): Network {
    return this.blueprint.network;
  }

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

  /** In the order of `type.params`. Built on each call. */
  get params(): Par[] {
    return this.type.params.map(({ position }) => this.parAt(position));
  }

  findPar(name: string): Par | undefined {
    const declared = this.type.param(name);
    return declared && this.parAt(declared.position);
  }

  /** Always gives the same object. */
  parAt(position: number): Par {
    const slot = this.parSlots[position];
    return slot instanceof Par ? slot : this.keepPar(position);
  }

  /** For the builder, and for one reading. It may not show later changes. */
  peekPar(position: number): Par {
    const slot = this.parSlots[position];
    if (slot instanceof Par) return slot;
    return slot instanceof Draft ? slot.par : new Par(this.type.params[position], this, slot);
  }

  private keepPar(position: number): Par {
    if (this.parametersFinalized && !this.parSlots.some((slot) => slot instanceof Par))
      this.parSlots = this.parSlots.slice();
    return (this.parSlots[position] = this.peekPar(position));
  }

  /** The generator that this component calls `k`. */
  rng(k: number): Rng {
    const { rngs } = this.network;
    return rngs.get(k, (this.rngMapping ??= rngs.mappingFor(this.fullPath)));
  }
}
