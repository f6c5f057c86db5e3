import { shallowReactive } from 'vue';
import { InputError, messageWithSuggestion, type Place } from '../../src-kernel/lang/diagnostic.ts';

export interface NotificationAction {
  readonly label: string;
  run(): unknown;
}

export interface Notification {
  readonly id: number;
  readonly kind: 'info' | 'warning' | 'error';
  readonly message: string;
  readonly actions: readonly NotificationAction[];
  readonly place?: Place;
}

const maxShown = 4;
const infoLifeMs = 6000;

/** An error's words for the user. */
export function messageOf(error: unknown): string {
  if (error instanceof InputError) return error.diagnostics.map(messageWithSuggestion).join('\n');
  return error instanceof Error ? error.message : String(error);
}

export class Notifications {
  readonly shown = shallowReactive<Notification[]>([]);
  private lastId = 0;

  /** Leaves by itself, unlike a warning or an error. */
  info(message: string, ...actions: NotificationAction[]): void {
    const id = this.add({ kind: 'info', message, actions });
    setTimeout(() => this.dismiss(id), infoLifeMs * (actions.length > 0 ? 2 : 1));
  }

  warn(message: string, ...actions: NotificationAction[]): void {
    this.add({ kind: 'warning', message, actions });
  }

  /** Shows a message or whatever was thrown. An `InputError` links to its place. */
  readonly error = (error: unknown, ...actions: NotificationAction[]): void => {
    if (error instanceof InputError) {
      for (const { severity, message, place } of error.diagnostics.slice(0, maxShown - 1)) {
        this.add({ kind: severity, message, place, actions });
      }
      return;
    }
    if (typeof error !== 'string') console.error(error);
    this.add({ kind: 'error', message: messageOf(error), actions });
  };

  dismiss(id: number): void {
    const index = this.shown.findIndex((notification) => notification.id === id);
    if (index >= 0) this.shown.splice(index, 1);
  }

  private add(notification: Omit<Notification, 'id'>): number {
    const others = this.shown.filter(({ message }) => message !== notification.message).slice(1 - maxShown);
    this.shown.splice(0, Infinity, ...others, { ...notification, id: ++this.lastId });
    return this.lastId;
  }
}
