import { inject, type InjectionKey } from 'vue';
import { Scope } from '../../src-main/contract/lifetime.ts';
import type { SessionInfo } from '../../src-main/contract/session.ts';
import type { Backend, Connection } from './backend.ts';
import { Commands } from './commands.ts';
import { Dock } from './dock.ts';
import { Documents } from './documents.ts';
import { Editors } from './editors.ts';
import { Notifications } from './notifications.ts';
import { type ComponentLoader, Overlays } from './overlays.ts';
import { Panels } from './panels.ts';
import { Paths } from './paths.ts';
import { Problems } from './problems.ts';
import { Registry } from './registry.ts';
import { Storage } from './storage.ts';
import { createTheme, type Theme } from './theme.ts';

export interface StatusItem {
  readonly id: string;
  readonly side: 'left' | 'right';
  /** Lower is further left. The default is 50. */
  readonly order?: number;
  /** Reactive. `undefined` hides the item. */
  show(): { text: string; icon?: string; tone?: string; spin?: boolean; tooltip?: string } | undefined;
  /** What a click runs. */
  readonly command?: string;
}

/** A control at the right of the title bar, such as the Run button. */
export interface ToolbarItem {
  readonly id: string;
  readonly component: ComponentLoader;
}

/** What a feature's `activate` is given, and what `useWorkbench()` gives its components. */
export interface Workbench {
  readonly backend: Backend;
  readonly connection: Connection;
  readonly session: SessionInfo;
  readonly paths: Paths;
  readonly storage: Storage;
  readonly theme: Theme;
  readonly commands: Commands;
  readonly dock: Dock;
  readonly panels: Panels;
  readonly editors: Editors;
  readonly documents: Documents;
  readonly problems: Problems;
  readonly status: Registry<StatusItem>;
  readonly toolbar: Registry<ToolbarItem>;
  readonly notifications: Notifications;
  readonly overlays: Overlays;
  /** Owns registrations and listeners until the page goes. */
  readonly scope: Scope;
}

export type Feature = (workbench: Workbench) => void;

export async function createWorkbench(connection: Connection): Promise<Workbench> {
  const { backend } = connection;
  const session = await backend.session.info();
  connection.root = session.root;
  const notifications = new Notifications();
  const paths = new Paths(session.root, session.separator);
  const storage = new Storage(backend, session.stored, notifications.error);
  const dock = new Dock(storage);
  return {
    backend,
    connection,
    session,
    paths,
    storage,
    dock,
    notifications,
    theme: createTheme(storage),
    commands: new Commands(notifications.error),
    panels: new Panels(dock),
    editors: new Editors(dock, paths),
    documents: new Documents(backend, paths, notifications.error),
    problems: new Problems(),
    status: new Registry(),
    toolbar: new Registry(),
    overlays: new Overlays(),
    scope: new Scope(),
  };
}

export const workbenchKey: InjectionKey<Workbench> = Symbol('workbench');

export function useWorkbench(): Workbench {
  return inject(workbenchKey)!;
}
