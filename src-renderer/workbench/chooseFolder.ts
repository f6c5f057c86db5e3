import { desktop } from './desktop.ts';
import type { Overlays } from './overlays.ts';

/** Asks for any folder on the backend's machine. */
export function chooseFolder(overlays: Overlays, title: string): Promise<string | undefined> {
  return desktop?.chooseFolder() ?? overlays.show<string>(() => import('./shell/FolderDialog.vue'), { title });
}
