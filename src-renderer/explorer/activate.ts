import { h, watch } from 'vue';
import { isResultOrLog } from '../../src-main/contract/results/vocabulary.ts';
import type { Command } from '../workbench/commands.ts';
import { chooseFolder, type Feature, type Workbench } from '../workbench/index.ts';
import { fileCommands } from './fileCommands.ts';
import { FileTree } from './fileTree.ts';

function folderCommands({
  backend,
  documents,
  editors,
  notifications,
  overlays,
  paths,
  storage,
}: Workbench): Command[] {
  /** Unsaved text needs no question: it is there again when the folder is next opened. */
  async function open(folder: string | undefined): Promise<void> {
    await Promise.all([documents.keepUnsavedNow(), storage.flush()]);
    await backend.session.openFolder(folder);
  }

  const choose = (): Promise<string | undefined> => chooseFolder(overlays, 'Open Folder');

  async function openChosen(given?: string): Promise<void> {
    const folder = given ?? (await choose());
    if (folder !== undefined) await open(folder);
  }

  async function openPath(path: string): Promise<unknown> {
    if (!paths.isWithin(paths.root, path)) return open(path);
    if (path === paths.root) return;
    const siblings = await backend.files.list(paths.parent(path));
    return siblings.some(({ name, isFolder }) => isFolder && name === paths.name(path))
      ? open(path)
      : editors.open(path);
  }

  async function chooseRecent(): Promise<void> {
    const folders = await backend.session.recentFolders();
    if (folders.length === 0) return notifications.info('No other folder has been opened yet.');
    const items = folders.map((path) => ({
      label: paths.name(path),
      detail: path,
      icon: { name: 'folder' },
      run: () => open(path),
    }));
    await overlays.pick({ placeholder: 'Open a recent folder', items: () => items });
  }

  const place = { menu: 'file', group: '2-open' } as const;
  return [
    { id: 'folder.open', title: 'Open Folder…', icon: 'folder-opened', shortcut: 'Mod+O', ...place, run: openChosen },
    { id: 'folder.openPath', run: openPath },
    { id: 'folder.choose', run: choose },
    { id: 'folder.openRecent', title: 'Open Recent Folder…', icon: 'history', ...place, run: chooseRecent },
    { id: 'folder.openSamples', title: 'Open the Samples', icon: 'library', ...place, run: () => open(undefined) },
  ];
}

export const activateExplorer: Feature = (workbench) => {
  const { backend, commands, connection, editors, panels, scope } = workbench;
  const tree = new FileTree(workbench);
  void tree.refresh();
  scope.own(backend.files.on('changed', (changes) => tree.follow(changes)));
  scope.own(connection.reconnected.on(() => tree.refresh()));
  // A folder of results, once expanded, would push the model's files out of sight.
  scope.own(watch(editors.activePath, (path) => path && !isResultOrLog(path) && tree.reveal(path)));

  async function component(): Promise<{ default: () => unknown }> {
    const { default: panel } = await import('./FilesPanel.vue');
    return { default: () => h(panel, { tree }) };
  }
  scope.own(panels.add({ id: 'files', title: 'Files', icon: 'files', area: 'left', order: 10, component }));

  const show: Command = {
    id: 'files.show',
    title: 'Files',
    icon: 'files',
    shortcut: 'Mod+Shift+E',
    menu: 'view',
    group: '3-panels',
    run: () => panels.show('files'),
  };
  for (const command of [show, ...fileCommands(workbench, tree), ...folderCommands(workbench)]) {
    scope.own(commands.add(command));
  }
};
