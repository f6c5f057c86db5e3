import { ConstantVariable, type ValueType, type Variable } from '../lang/expression/values.ts';
import type { ModuleNode } from './moduleNode.ts';

interface Dependent {
  sizesChanged(): void;
}

/** Keeps what `sizeof` gives up to date, in one network. */
export class Sizes {
  /** Raised by each change that can alter a size. */
  version = 0;
  private readonly dependents = new Set<Dependent>();
  private readonly constants = new Map<number, Variable>();

  changed(): void {
    this.version++;
    if (this.dependents.size === 0) return;
    for (const dependent of this.dependents) dependent.sizesChanged();
    this.dependents.clear();
  }

  /**
   * For a size, a constant that holds until `dependent` hears otherwise. Equal sizes give the same object, so like
   * modules can share their code, which spares each draw in a large network three cache misses.
   */
  fixed(variable: Variable, dependent: Dependent): Variable {
    if (!(variable instanceof SizeVariable)) return variable;
    const size = variable.read();
    this.dependents.add(dependent);
    if (!this.constants.has(size)) this.constants.set(size, new ConstantVariable(size, 'int'));
    return this.constants.get(size)!;
  }
}

/** Follows the vector as it grows and shrinks, and looks it up again only after the network has changed. */
export class SizeVariable implements Variable {
  private readonly sizes: Sizes;
  private version = -1;
  private size = 0;

  constructor(
    private readonly module: ModuleNode,
    private readonly name: string,
  ) {
    this.sizes = module.network.sizes;
  }

  getType(): ValueType {
    return 'int';
  }

  getUnit(): undefined {
    return undefined;
  }

  read(): number {
    if (this.version !== this.sizes.version) {
      this.size = this.module.sizeOf(this.name);
      this.version = this.sizes.version;
    }
    return this.size;
  }
}
