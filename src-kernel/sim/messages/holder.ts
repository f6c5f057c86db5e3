import { classNameOf } from '../className.ts';
import type { ComponentCore } from '../components/componentCore.ts';
import { ModelError } from '../errors.ts';
import { NOWHERE } from '../queue/queued.ts';
import type { Envelope } from './envelope.ts';

/** A component, or else a container or a state in which no module may use the message. */
export type Holder = ComponentCore | Keeper;

export interface Keeper {
  /** Completes "Cannot send the message: ", and says what to do. */
  readonly refusal: string;
}

export const DISPOSED: Keeper = { refusal: 'it has been disposed of. Make a new message.' };
export const ENCAPSULATED: Keeper = { refusal: 'it is inside another packet. Take it out with decapsulate() first.' };

export function describeMessage({ message, name }: Envelope): string {
  return name ? `${classNameOf(message)} "${name}"` : `an unnamed ${classNameOf(message)}`;
}

export function mayUse(envelope: Envelope, user: ComponentCore | undefined): boolean {
  return envelope.holder === user && envelope.place === NOWHERE;
}

/** Why `user` may not do `action` to the message. */
export function misuse(action: string, envelope: Envelope, user: ComponentCore | undefined): ModelError {
  return new ModelError(`Cannot ${action} ${describeMessage(envelope)}: ${refusal(envelope, user)}`);
}

function refusal({ holder, place, arrivalGateId, target }: Envelope, user: ComponentCore | undefined): string {
  if (place !== NOWHERE) {
    if (arrivalGateId !== -1) return `it is on its way to ${target!.fullPath}. To keep a message, send a dup() of it.`;
    if (target === user) return 'it is already scheduled. Call cancelEvent() on it first.';
    return `it is scheduled as a timer of ${target!.fullPath}. Give each module timers of its own.`;
  }
  if (holder && 'refusal' in holder) return holder.refusal;
  const caller = user?.engine.context;
  if (caller && caller !== user) {
    return `${caller.fullPath} called this method of ${user.fullPath} directly. Wrap its body in this.enterMethod().`;
  }
  const owner = holder ? `${holder.fullPath} holds it` : 'it was made outside any module';
  return `${owner}. Use a dup() of it, or call this.take() if it was handed over.`;
}
