import type { GateNode } from '../network/gateNode.ts';
import type { ComponentCore } from './components/componentCore.ts';
import type { ModuleCore } from './components/moduleCore.ts';
import type { Envelope } from './messages/envelope.ts';
import type { SimTime } from './time/simTime.ts';

/** Watches a run without changing it: the event log, the console. A run with no observer skips all of these calls. */
export class Observer {
  /** Whether it wants the model's log. */
  readonly readsLog: boolean = false;

  /** The engine's time, event number and context are those of the event. */
  eventBegan(_message: Envelope): void {}
  initializing(_component: ComponentCore, _stage: number): void {}
  logged(_line: string): void {}
  bubbled(_component: ComponentCore, _text: string): void {}
  methodBegan(_from: ComponentCore | undefined, _to: ComponentCore, _text: string): void {}
  methodEnded(_from: ComponentCore | undefined, _to: ComponentCore): void {}

  messageCreated(_message: Envelope): void {}
  messageCloned(_original: Envelope, _copy: Envelope): void {}
  messageDeleted(_message: Envelope): void {}
  messageCancelled(_message: Envelope): void {}
  /** Followed by the hops, and then by `sendEnded`, or by `messageDeleted` if a channel drops it. Timers have no hops. */
  sendBegan(_message: Envelope): void {}
  sentDirectly(_message: Envelope, _to: GateNode, _delay: SimTime, _duration: SimTime): void {}
  hopped(_message: Envelope, _from: GateNode, _delay: SimTime, _duration: SimTime): void {}
  sendEnded(_message: Envelope): void {}

  moduleCreated(_module: ModuleCore): void {}
  moduleDeleted(_module: ModuleCore): void {}
  moduleReparented(_module: ModuleCore): void {}
  gateCreated(_gate: GateNode): void {}
  gateDeleted(_gate: GateNode): void {}
  connected(_from: GateNode): void {}
  disconnected(_from: GateNode): void {}
  displayStringChanged(_component: ComponentCore): void {}
}

/** One observer that stands for all of `observers`, or none if there are none. */
export function combineObservers(observers: readonly Observer[]): Observer | undefined {
  if (observers.length <= 1) return observers[0];
  const combined: Record<string, unknown> = { readsLog: observers.some((observer) => observer.readsLog) };
  for (const name of Object.getOwnPropertyNames(Observer.prototype).filter((key) => key !== 'constructor')) {
    combined[name] = (...args: unknown[]): void => {
      for (const observer of observers) Reflect.apply(Reflect.get(observer, name) as () => void, observer, args);
    };
  }
  return combined as unknown as Observer;
}
