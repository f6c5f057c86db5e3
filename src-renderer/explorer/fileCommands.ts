import { countOf } from '../ui/index.ts';
import type { Command } from '../workbench/commands.ts';
import type { Workbench } from '../workbench/index.ts';
import type { FileTree } from './fileTree.ts';

export function fileCommands(workbench: Workbench, tree: FileTree): Command[] {
  const { backend, dock, documents, editors, overlays, paths } = workbench;
  const chosen = (): string | undefined => tree.selectedPath.value ?? editors.activePath.value;
  const isFolder = (path: string): boolean =>
    path === paths.root || tree.rows.value.some((row) => row.path === path && row.isFolder);

  function pathIn(folder: string, name: string): string {
    if (name.split(/[/\\]/).some((part) => /^\.{0,2}$/.test(part)))
      throw new Error('Give a name, or names with "/" between them for folders.');
    return paths.join(folder, name);
  }

  async function create(kind: 'file' | 'folder', near = chosen() ?? paths.root): Promise<void> {
    const folder = isFolder(near) ? near : paths.parent(near);
    const name = await overlays.askForName({
      title: kind === 'file' ? 'New File' : 'New Folder',
      hint: `In ${paths.relative(folder) || paths.name(folder)}`,
      action: 'Create',
      submit: (name) => backend.files.create(pathIn(folder, name), kind),
    });
    if (name === undefined) return;
    const path = paths.join(folder, name);
    await Promise.all([tree.reveal(path), tree.refresh()]);
    if (kind === 'file') await editors.open(path);
  }

  async function move(from: string, to: string): Promise<void> {
    if (from === to) return;
    await documents.move(from, to, () => backend.files.rename(from, to));
    editors.follow(from, to);
    await Promise.all([tree.reveal(to), tree.refresh()]);
  }

  function rename(path = chosen()!): Promise<unknown> {
    return overlays.askForName({
      title: `Rename ${paths.name(path)}`,
      initial: paths.name(path),
      action: 'Rename',
      submit: (name) => move(path, pathIn(paths.parent(path), name)),
    });
  }

  async function remove(path = chosen()!): Promise<void> {
    const affected = documents.all.filter((document) => paths.isWithin(path, document.path));
    const unsaved = affected.filter(({ isDirty }) => isDirty.value).length;
    const answer = await overlays.ask({
      title: `Delete ${paths.name(path)}${isFolder(path) ? ' and all that it holds' : ''}?`,
      detail: `${unsaved > 0 ? `Unsaved edits in ${countOf(unsaved, 'file')} will be lost too. ` : ''}This cannot be undone.`,
      choices: ['Delete'],
      isDestructive: true,
    });
    if (!answer) return;
    await backend.files.remove(path);
    for (const { id } of editors.tabsWithin(path)) dock.remove(id);
    for (const document of affected) documents.close(document);
    tree.selectedPath.value = undefined;
    await tree.refresh();
  }

  const creating = { menu: 'file', group: '1-new', forFile: (_: string, isFolder: boolean) => isFolder } as const;
  const changing = {
    group: '7-change',
    forFile: (path: string) => path !== paths.root && paths.isWithin(paths.root, path),
    enabled: () => chosen() !== undefined,
  };
  return [
    {
      id: 'file.new',
      title: 'New File…',
      icon: 'new-file',
      shortcut: ['Mod+N', 'Alt+N'],
      ...creating,
      run: (near?: string) => create('file', near),
    },
    {
      id: 'file.newFolder',
      title: 'New Folder…',
      icon: 'new-folder',
      ...creating,
      run: (near?: string) => create('folder', near),
    },
    { id: 'file.rename', title: 'Rename…', icon: 'edit', ...changing, run: rename },
    { id: 'file.delete', title: 'Delete…', icon: 'trash', ...changing, run: remove },
    { id: 'file.move', run: move },
    {
      id: 'file.copyPath',
      title: 'Copy Path',
      icon: 'copy',
      group: '6-copy',
      forFile: () => true,
      enabled: changing.enabled,
      run: (path: string = chosen()!) => navigator.clipboard.writeText(path),
    },
  ];
}
