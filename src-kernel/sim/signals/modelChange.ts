import type { DisplayString } from '../../lang/display/displayString.ts';
import type { GateNode } from '../../network/gateNode.ts';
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
  /** Before the change there is no `module` yet; after it, there is only that. */
  | ({ kind: 'moduleAdd'; module?: Module } & Partial<ModuleSlot>)
  | { kind: 'moduleDelete'; module: Module; parentModule: Module }
  | { kind: 'moduleReparent'; module: Module; oldParentModule: Module; newParentModule: Module }
  | { kind: 'gateAdd' | 'gateDelete'; module: Module; gateName: string }
  | { kind: 'gateVectorResize'; module: Module; gateName: string; oldSize: number; newSize: number }
  | { kind: 'gateConnect' | 'gateDisconnect'; gate: Gate; targetGate: Gate; channel: Channel | undefined }
  | { kind: 'pathCreate' | 'pathCut'; pathStartGate: Gate; pathEndGate: Gate; changedGate: Gate }
  | { kind: 'parameterChange'; par: Par }
  | { kind: 'displayStringChange'; displayString: DisplayString }
>;

/** @internal The change is described only if someone listens. */
export function announce<C extends Component>(
  core: ComponentCore<C>,
  signal: SignalId,
  describe: (component: C) => ModelChange,
): void {
  if (core.engine.stage !== 'building' && core.hasListeners(signal)) core.emit(signal, describe(core.component));
}

/** @internal */
export function announced<C extends Component, T>(core: ComponentCore<C>, change: ModelChange, work: () => T): T {
  announce(core, PRE_MODEL_CHANGE, () => change);
  const result = work();
  announce(core, POST_MODEL_CHANGE, () => change);
  return result;
}

/** @internal Tells the modules at both ends of the path that leads through the connection `from` -> `to`. */
export function announcePath(signal: SignalId, kind: 'pathCreate' | 'pathCut', from: GateNode, to: GateNode): void {
  const owner = (gate: GateNode): ModuleCore => gate.owner.runtime as ModuleCore;
  if (owner(from).engine.stage === 'building') return;
  const ends = [from.pathStart, to.pathEnd];
  for (const end of ends) {
    announce(owner(end), signal, () => {
      const [pathStartGate, pathEndGate, changedGate] = [...ends, from].map((gate) => owner(gate).findGate(gate.id)!);
      return { kind, pathStartGate, pathEndGate, changedGate };
    });
  }
}
