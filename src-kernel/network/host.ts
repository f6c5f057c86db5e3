import type { Diagnostic } from '../lang/diagnostic.ts';
import type { CompiledExpression } from '../lang/expression/compile.ts';
import type { NedType } from '../lang/ned/nedType.ts';
import type { ChannelNode } from './channelNode.ts';
import type { ComponentNode } from './componentNode.ts';
import type { GateNode } from './gateNode.ts';
import type { ModuleNode } from './moduleNode.ts';
import type { Par } from './par.ts';

/** How a simulation attaches behaviour to the structure and follows its changes, in the order of OMNeT++ 4.6's event log. */
export interface NetworkHost {
  /** The module has its id, parent and properties. Its parameters have no values yet, and its gates come next. */
  moduleCreated?(module: ModuleNode): void;
  /** The channel is not on a connection yet. */
  channelCreated?(channel: ChannelNode): void;
  /** For a module this comes before its gate vectors are sized; for a channel, after `connected`. */
  parametersFinalized?(component: ComponentNode): void;
  gateCreated?(gate: GateNode): void;
  gateDeleted?(gate: GateNode): void;
  /** `from.next` and `from.channel` are set. */
  connected?(from: GateNode): void;
  disconnecting?(from: GateNode): void;
  /** The gates are already apart, and the channel, if there was one, is gone for good. */
  disconnected?(from: GateNode, to: GateNode, channel: ChannelNode | undefined): void;
  /** Everything inside the module, to any depth, exists. Simple modules are reported too. */
  moduleBuilt?(module: ModuleNode): void;
  /** Comes first, while the module is whole. Its submodules, connections and gates follow, each with its own call. */
  moduleDeleted?(module: ModuleNode): void;
  /** Comes last, when the module has left its parent. */
  moduleGone?(module: ModuleNode): void;
  reparented?(module: ModuleNode, oldParent: ModuleNode): void;
  /**
   * Gives the text of a value for a parameter that has none, or that the ini file sets to `ask`. With no answer the
   * default is taken, and if there is none the build fails.
   */
  askParameter?(par: Par): string | undefined;
  /** The builder has given a parameter a value or a default. A later call replaces it. */
  parameterAssigned?(par: Par, value: CompiledExpression, isDefault: boolean): void;
  /**
   * For a host that loads no code. With it, a parameter whose value needs a function of the model's keeps its
   * expression, and the build goes on unless the structure depends on it.
   */
  functionMissing?(par: Par, fault: Diagnostic): void;
  /** Around each change that a model makes through `Par`. */
  parameterWillChange?(par: Par): void;
  parameterChanged?(par: Par): void;
  /** The component whose code is running. Volatile parameters draw random numbers through its RNG mapping. */
  activeComponent?(): ComponentNode | undefined;
  /** In seconds, for NED's `simTime()`. */
  simTime?(): number;
  /** Whether the type's class exists, for NED's `firstAvailable()`. */
  isImplemented?(type: NedType): boolean;
  /** Where `xmldoc()` looks for files; by default, that of the process. */
  readonly workingDirectory?: string;
}
