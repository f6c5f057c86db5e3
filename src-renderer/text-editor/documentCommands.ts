import type { Command } from '../workbench/commands.ts';
import type { Tab } from '../workbench/dock.ts';
import { pathOf } from '../workbench/editors.ts';
import type { Workbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';
import { countOf } from '../ui/index.ts';

export function activeDocument({ documents, editors }: Workbench): TextDocument | undefined {
  return documents.get(editors.activePath.value ?? '');
}

export function documentCommands(workbench: Workbench): Command[] {
  const { backend, documents } = workbench;
  const active = (): TextDocument => activeDocument(workbench)!;
  const enabled = (): boolean => active() !== undefined;
  const saving = { menu: 'file', group: '3-save' } as const;
  const undoing = { menu: 'edit', group: '1-undo', enabled } as const;
  return [
    {
      id: 'file.save',
      title: 'Save',
      icon: 'save',
      shortcut: 'Mod+S',
      ...saving,
      enabled: () => enabled() && (active().isDirty.value || active().isRemoved.value),
      run: () => documents.save(active()),
    },
    {
      id: 'file.saveAll',
      title: 'Save All',
      icon: 'save-all',
      shortcut: ['Mod+Alt+S', 'Mod+Shift+S'],
      ...saving,
      enabled: () => documents.dirty.length > 0,
      run: () => documents.saveAll(),
    },
    {
      id: 'file.saveAsUtf8',
      title: 'Save as UTF-8',
      ...saving,
      enabled: () => enabled() && active().format.value.encoding !== 'utf-8',
      run: () => documents.save(active(), { ...active().format.value, encoding: 'utf-8', byteOrderMark: false }),
    },
    {
      id: 'file.revert',
      title: 'Revert to Saved',
      icon: 'discard',
      ...saving,
      enabled: () => enabled() && active().isDirty.value && !active().isRemoved.value,
      async run() {
        const document = active();
        const stored = await backend.documents.read(document.path);
        if (stored) document.revertTo(stored);
      },
    },
    { id: 'edit.undo', title: 'Undo', icon: 'discard', shortcut: 'Mod+Z', ...undoing, run: () => active().undo() },
    {
      id: 'edit.redo',
      title: 'Redo',
      icon: 'redo',
      shortcut: ['Mod+Shift+Z', 'Mod+Y'],
      ...undoing,
      run: () => active().redo(),
    },
  ];
}

/** Ties documents to their tabs, to the disk, and to the page's own start and end. */
export function superviseDocuments(workbench: Workbench): void {
  const { backend, connection, dock, documents, editors, notifications, overlays, paths, scope } = workbench;

  async function mayClose(tab: Tab): Promise<boolean> {
    const document = documents.get(pathOf(tab) ?? '');
    if (!document || editors.tabsWithin(document.path).length > 1) return true;
    if (document.isDirty.value) {
      const title = `Save the changes to ${paths.name(document.path)}?`;
      const answer = await overlays.ask({ title, detail: 'They are lost otherwise.', choices: ['Save', "Don't Save"] });
      if (!answer) return false;
      if (answer === 'Save') await documents.save(document);
    }
    documents.close(document);
    return true;
  }
  dock.closeGuards.add(mayClose);
  scope.own(() => dock.closeGuards.delete(mayClose));

  function refresh(isAffected = (_document: TextDocument): boolean => true): void {
    for (const document of documents.all.filter(isAffected)) documents.refresh(document).catch(notifications.error);
  }
  scope.own(
    backend.files.on('changed', (changes) =>
      refresh((document) => changes.some(({ path }) => paths.isWithin(path, document.path))),
    ),
  );
  scope.own(connection.reconnected.on(() => refresh()));
  scope.own(connection.reconnected.on(() => documents.keepUnsavedNow()));
  // The watcher misses network drives and whatever lies outside the open folder.
  addEventListener('focus', () => refresh());
  addEventListener('beforeunload', (event) => {
    void documents.keepUnsavedNow();
    if (!connection.isOnline.value && documents.dirty.length > 0) event.preventDefault();
  });

  void documents.recover().then(async (recovered) => {
    await dock.ready;
    for (const { path } of recovered) if (editors.tabsWithin(path).length === 0) await editors.open(path);
    if (recovered.length > 0)
      notifications.info(`Unsaved edits in ${countOf(recovered.length, 'file')} were restored.`);
  });
}
