import type { ComponentCore } from '../components/componentCore.ts';
import { ModelError } from '../errors.ts';
import { getSignalName, type Listener, type Receiver, type SignalCallback, type SignalId } from './signal.ts';

export type AnyListener = Listener<never> | SignalCallback<never>;

const callListener: Receiver<Listener | SignalCallback> = (listener, value, source, signal) => {
  if (typeof listener === 'function') listener(source.component, signal, value);
  else listener.receiveSignal(source.component, signal, value);
};

/** The model's own listeners at a component, without those of `@statistic`. */
export function localListeners(core: ComponentCore): { signal: SignalId; listener: AnyListener }[] {
  return core.subscriptions
    .filter(({ receive }) => receive === callListener)
    .map(({ signal, state }) => ({ signal, listener: state as AnyListener }));
}

export function isSubscribed(core: ComponentCore, signal: SignalId, listener: AnyListener): boolean {
  return core.subscriptions.some((known) => known.signal === signal && known.state === listener);
}

export function subscribe(core: ComponentCore, signal: SignalId, listener: AnyListener): void {
  const name = getSignalName(signal);
  if (typeof listener !== 'function' && typeof listener?.receiveSignal !== 'function') {
    throw new ModelError(`A listener to "${name}" must be a function, or have a receiveSignal() method.`);
  }
  if (isSubscribed(core, signal, listener)) {
    throw new ModelError(`This listener is subscribed to "${name}" at ${core.fullPath} already.`);
  }
  core.addSubscription({ signal, receive: callListener, state: listener });
  if (typeof listener !== 'function') listener.subscribedTo?.(core.component, signal);
}

export function unsubscribe(core: ComponentCore, signal: SignalId, listener: AnyListener): void {
  if (!isSubscribed(core, signal, listener)) return;
  core.setSubscriptions(core.subscriptions.filter((known) => known.signal !== signal || known.state !== listener));
  if (typeof listener !== 'function') listener.unsubscribedFrom?.(core.component, signal);
}

export function finishListeners(core: ComponentCore): void {
  for (const { signal, listener } of localListeners(core)) {
    if (typeof listener !== 'function') listener.finish?.(core.component, signal);
  }
}

export function releaseListeners(core: ComponentCore): void {
  for (const { signal, listener } of localListeners(core)) unsubscribe(core, signal, listener);
}
