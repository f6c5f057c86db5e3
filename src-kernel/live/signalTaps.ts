import type { ComponentCore } from '../sim/components/componentCore.ts';
import type { Engine } from '../sim/engine.ts';
import { registerSignal, type SignalValue, type Subscription, TimestampedValue } from '../sim/signals/signal.ts';
import { SimTime } from '../sim/time/simTime.ts';
import { within } from './modulePattern.ts';

/** `value` is undefined for what is no number, such as a packet. */
export type Tap = (value: number | undefined, source: ComponentCore) => void;

function numberOf(value: SignalValue): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof TimestampedValue) return numberOf(value.value as SignalValue);
  return typeof value === 'boolean' || typeof value === 'bigint' || value instanceof SimTime
    ? Number(value)
    : undefined;
}

/** Hears a signal from the modules that match a pattern, present and future. Gives the function that stops it. */
export function tapSignal({ root }: Engine, name: string, modules: string, tap: Tap): () => void {
  const isWanted = within(modules);
  const subscription: Subscription = {
    signal: registerSignal(name),
    state: undefined,
    receive(_, value, source) {
      if (isWanted(source.node)) tap(numberOf(value), source);
    },
  };
  root.addSubscription(subscription);
  return () => root.setSubscriptions(root.subscriptions.filter((other) => other !== subscription));
}
