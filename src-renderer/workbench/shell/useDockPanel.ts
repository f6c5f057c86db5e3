import type { DockviewPanelApi } from 'dockview-vue';
import { onScopeDispose, type Ref, shallowRef } from 'vue';
import type { TabContent } from '../dock.ts';

/** The one prop that dockview gives a tab's or a view's component. */
export interface DockPanelProps {
  readonly api: DockviewPanelApi;
  readonly params: TabContent;
}

type DockviewEvent = (listener: () => void) => { dispose(): void };

/** A ref that reads dockview's state again after each of the events. */
export function useDockState<T>(read: () => T, ...events: DockviewEvent[]): Readonly<Ref<T>> {
  const state = shallowRef(read());
  const subscriptions = events.map((subscribe) => subscribe(() => (state.value = read())));
  onScopeDispose(() => subscriptions.forEach((subscription) => subscription.dispose()));
  return state;
}
