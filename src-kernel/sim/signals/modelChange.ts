import type { DisplayString } from '../../lang/display/displayString.ts';
import type { GateDirection } from '../../lang/ned/ast.ts';
import type { Par } from '../../network/par.ts';
import type { Channel } from '../channels/channel.ts';
import type { Component } from '../components/component.ts';
import type { ComponentCore } from '../components/componentCore.ts';
import type { Gate } from '../components/gate.ts';
import type { Module } from '../components/module.ts';
import type { ModuleCore } from '../components/moduleCore.ts';
import { registerSignal, type SignalId } from './signal.ts';

/** Their values are `ModelChange`s. */
export const PRE_MODEL_CHANGE = registerSignal('PRE_MODEL_CHANGE');
export const POST_MODEL_CHANGE = registerSignal('POST_MODEL_CHANGE');

interface ModuleSlot {
  parentModule: Module;
  nedTypeName: string;
  moduleName: string;
  /** -1 if the module is not in a vector. */
  vectorSize: number;
  index: number;
}

export type ModelChange = Readonly<
  /** Before the change there is no `module` yet. After it there is only that, built but not initialized. */
  | ({ kind: 'moduleAdd'; module?: Module } & Partial<ModuleSlot>)
  | { kind: 'moduleDelete'; module: Module; parentModule: Module }
  | { kind: 'moduleReparent'; module: Module; oldParentModule: Module; newParentModule: Module }
  | { kind: 'gateAdd' | 'gateDelete'; module: Module; gateName: string; gateType: GateDirection; isVector: boolean }
  | { kind: 'gateVectorResize'; module: Module; gateName: string; oldSize: number; newSize: number }
  | { kind: 'gateConnect' | 'gateDisconnect'; gate: Gate; targetGate: Gate; channel: Channel | undefined }
  | { kind: 'pathCreate' | 'pathCut'; pathStartGate: Gate; pathEndGate: Gate; changedGate: Gate }
  | { kind: 'parameterChange'; par: Par }
  | { kind: 'displayStringChange'; displayString: DisplayString }
>;

/**
 * The change is described only if someone listens. A module that the kernel is still building on its own reports
 * nothing, since that would run its field initializers too early.
 * @internal
 */
export function announce<C extends Component>(
  core: ComponentCore<C>,
  signal: SignalId,
  describe: (component: C) => ModelChange,
): void {
  if (core.engine.stage === 'building' || !core.hasListeners(signal)) return;
  if (core.instance || !core.node.isModule() || core.node.isBuilt) core.emit(signal, describe(core.component));
}

/** @internal */
export function announced<C extends Component, T>(core: ComponentCore<C>, change: ModelChange, work: () => T): T {
  announce(core, PRE_MODEL_CHANGE, () => change);
  const result = work();
  announce(core, POST_MODEL_CHANGE, () => change);
  return result;
}

/** @internal */
export function announceDeletion(source: ModuleCore, signal: SignalId, deleted: ModuleCore): void {
  if (!source.hasListeners(signal)) return;
  announce(source, signal, () => ({
    kind: 'moduleDelete',
    module: deleted.component,
    parentModule: deleted.parent!.component,
  }));
}
