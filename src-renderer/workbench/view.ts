import { inject, type InjectionKey, type Ref } from 'vue';

/** The tab that a panel's or an editor's component is in. */
export interface View {
  /** False while another tab covers it. A hidden view stays mounted, and can skip fetching and painting. */
  readonly isVisible: Readonly<Ref<boolean>>;
  /** Whether it is the tab that the user works in. */
  readonly isActive: Readonly<Ref<boolean>>;
  /** Whether it is the centre's tab last used, which the File and Edit menus act on. */
  readonly isCurrent: Readonly<Ref<boolean>>;
  setTitle(title: string): void;
  /** Replaces a panel's stored `args`. */
  setArgs(args: unknown): void;
  /** `focus` is called when the tab is opened or shown by a command, or as soon after that as `isReady` is true. */
  onFocusRequest(focus: () => void, isReady?: () => boolean): void;
  close(): void;
}

export const viewKey: InjectionKey<View> = Symbol('view');

export function useView(): View {
  return inject(viewKey)!;
}
