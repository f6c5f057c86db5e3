import type { GateDirection } from '../lang/ned/ast.ts';
import type { Properties } from '../lang/ned/properties.ts';

/** A gate or gate vector as it is declared. An inout one stands for two halves. */
export interface GateSpec {
  readonly name: string;
  readonly direction: GateDirection;
  readonly isVector: boolean;
  readonly properties: Properties;
}

/** The input or output side of a declared gate. */
export interface GateHalf {
  readonly spec: GateSpec;
  /** With `$i` or `$o` for a side of an inout gate. */
  readonly name: string;
  readonly isOutput: boolean;
  /** Twice the place of the declaration, plus one for an output. */
  readonly slot: number;
  /** The id of the gate, or of element 0 of the vector. */
  readonly baseId: number;
}

// Gate ids appear in event logs, so they are laid out as OMNeT++ 4.6 has them. A scalar gate's id is its slot. A vector
// element has its index in the low bits, then one bit for the side, then the place of the declaration counted from 1.
const INDEX_BITS = 19;
export const MAX_GATE_VECTOR_SIZE = 2 ** INDEX_BITS - 1;
export const MAX_GATE_DECLARATIONS = 2046;

/** Negative if the id cannot be that of a gate. */
export function slotOfGateId(id: number): number {
  return id <= MAX_GATE_VECTOR_SIZE ? id : (id >> INDEX_BITS) - 2;
}

/** The gate names of a module. All modules of a type share one, until a model adds or deletes a gate. */
export class GateLayout {
  /** By slot. */
  readonly halves: (GateHalf | undefined)[] = [];
  private readonly halvesByName = new Map<string, GateHalf>();
  private readonly halvesBySpecName = new Map<string, GateHalf[]>();

  /** A deleted gate leaves a hole, so that the others keep their ids. */
  constructor(readonly specs: readonly (GateSpec | undefined)[]) {
    specs.forEach((spec, place) => {
      const sides = [false, true].map((isOutput) => spec && this.addHalf(spec, place, isOutput));
      this.halves.push(...sides);
      if (spec)
        this.halvesBySpecName.set(
          spec.name,
          sides.filter((half) => half !== undefined),
        );
    });
  }

  private addHalf(spec: GateSpec, place: number, isOutput: boolean): GateHalf | undefined {
    if (spec.direction === (isOutput ? 'input' : 'output')) return undefined;
    const name = spec.direction === 'inout' ? `${spec.name}$${isOutput ? 'o' : 'i'}` : spec.name;
    const slot = 2 * place + Number(isOutput);
    const half = { spec, name, isOutput, slot, baseId: spec.isVector ? (slot + 2) << INDEX_BITS : slot };
    this.halvesByName.set(name, half);
    return half;
  }

  /** An inout gate is found only with its `$i` or `$o`. */
  half(name: string): GateHalf | undefined {
    return this.halvesByName.get(name);
  }

  /** Takes the name with or without `$i` or `$o`. */
  spec(name: string): GateSpec | undefined {
    return (this.halvesBySpecName.get(name)?.[0] ?? this.half(name))?.spec;
  }

  /** The input side first. */
  halvesOf(spec: GateSpec): readonly GateHalf[] {
    return this.halvesBySpecName.get(spec.name)!;
  }

  get names(): string[] {
    return [...this.halvesBySpecName.keys()];
  }
}
