import { type Component, shallowReactive, shallowRef } from 'vue';
import type { MenuEntry } from '../ui/menu.ts';
import QuickPick from './shell/QuickPick.vue';

export type ComponentLoader = () => Promise<{ default: Component }>;

export interface Question<Choice extends string> {
  readonly title: string;
  readonly detail?: string;
  /** Listed below the detail. */
  readonly items?: readonly { readonly text: string; readonly place: string }[];
  /** The first is the default. Cancel is added. */
  readonly choices: readonly Choice[];
  /** Whether the first choice destroys something. */
  readonly isDestructive?: boolean;
}

export interface NameRequest {
  readonly title: string;
  readonly action: string;
  readonly hint?: string;
  readonly initial?: string;
  /** The dialog stays open and shows the reason for as long as this fails. */
  submit(name: string): Promise<unknown>;
}

export interface PickItem {
  readonly label: string;
  readonly detail?: string;
  readonly icon?: { readonly name: string; readonly tone?: string };
  readonly shortcut?: string;
  run(typed: string): unknown;
}

export interface PickList {
  readonly placeholder: string;
  readonly initial?: string;
  /** What to say while nothing is typed and there is no item. */
  readonly whenEmpty?: string;
  /** Reactive. `undefined` while they load. */
  items(typed: string): readonly PickItem[] | undefined;
  /** The part of the typed text that items are matched against, if not all of it. */
  filterText?(typed: string): string;
}

interface OpenDialog {
  readonly id: number;
  readonly component: Component;
  readonly props: object;
  close(answer?: unknown): void;
}

/** Dialogs and the context menu. */
export class Overlays {
  readonly dialogs = shallowReactive<OpenDialog[]>([]);
  readonly menu = shallowRef<{ x: number; y: number; items: readonly MenuEntry[]; opener: Element | null }>();
  private lastId = 0;

  /** Mounts a component until it emits `close`, and gives that event's argument. */
  async show<Answer>(load: ComponentLoader, props: object = {}): Promise<Answer | undefined> {
    const { default: component } = await load();
    return new Promise((resolve) => {
      const dialog: OpenDialog = {
        id: ++this.lastId,
        component,
        props,
        close: (answer) => {
          if (this.dialogs.includes(dialog)) this.dialogs.splice(this.dialogs.indexOf(dialog), 1);
          // After the dialog has handed the focus back, so that the caller can move it.
          setTimeout(() => setTimeout(() => resolve(answer as Answer | undefined)));
        },
      };
      this.dialogs.push(dialog);
    });
  }

  /** The chosen label, or `undefined` if the user cancels. */
  ask<const Choice extends string>(question: Question<Choice>): Promise<Choice | undefined> {
    return this.show(() => import('./shell/QuestionDialog.vue'), question);
  }

  /** The name that was accepted, or `undefined` if the user cancels. */
  askForName(request: NameRequest): Promise<string | undefined> {
    return this.show(() => import('./shell/NameDialog.vue'), request);
  }

  /** Shows a list to filter by typing, and runs the chosen item. */
  async pick(pick: PickList): Promise<void> {
    // Loaded with the page, so that the first keys typed are not lost.
    const run = await this.show<() => unknown>(async () => ({ default: QuickPick }), pick);
    await run?.();
  }

  showMenu(event: MouseEvent, items: readonly MenuEntry[]): void {
    event.preventDefault();
    event.stopPropagation();
    this.menu.value = { x: event.clientX, y: event.clientY, items, opener: document.activeElement };
  }
}
