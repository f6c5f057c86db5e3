import { ComponentNode } from './componentNode.ts';
import type { GateNode } from './gateNode.ts';
import type { ModuleNode } from './moduleNode.ts';

export class ChannelNode extends ComponentNode {
  /** The gate where its connection starts. Missing until it is connected. */
  source: GateNode | undefined = undefined;
  /** After OMNeT++ 4.6, channels are counted along with modules. */
  id = -1;

  get parent(): ModuleNode | undefined {
    return this.source?.isOutput ? this.source.owner.parent : this.source?.owner;
  }

  get fullName(): string {
    return this.name;
  }

  get fullPath(): string {
    return this.source ? `${this.source.fullPath}.${this.name}` : this.name;
  }

  isModule(): this is ModuleNode {
    return false;
  }
}
