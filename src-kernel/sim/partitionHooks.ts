import type { GateNode } from '../network/gateNode.ts';
import type { ComponentCore } from './components/componentCore.ts';
import type { EndReason } from './engine.ts';
import type { Envelope } from './messages/envelope.ts';
import type { SimTime } from './time/simTime.ts';

/** All that the kernel knows of parallel simulation. None of it is on the path of a local event. */
export interface PartitionHooks {
  readonly index: number;
  /** How long it has had to wait for other partitions. */
  readonly waitingSeconds: number;
  /** The time up to which it is done, which may be long after its last event. */
  readonly progress: SimTime;
  /** Where this partition's message ids and unique numbers begin. */
  readonly firstId: number;
  /** Whether the component runs in another partition. */
  isPlaceholder(component: ComponentCore): boolean;
  /** Throws if the path through the gate is simulated in another partition, where a change made here would be lost. */
  requireOwnPath(gate: GateNode, action: string): void;
  /** Takes a message that is ready to be scheduled, but whose target is a placeholder. */
  forward(message: Envelope): void;
  /** Takes the place of `drive()`. */
  drive<Stop>(afterTurn: () => Stop | undefined): Promise<EndReason | Stop>;
}
