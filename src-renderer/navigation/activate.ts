import { watch } from 'vue';
import type { Command } from '../workbench/commands.ts';
import type { Feature } from '../workbench/index.ts';
import { quickOpen } from './quickOpen.ts';

const maxRecentFiles = 30;

export const activateNavigation: Feature = (workbench) => {
  const { commands, documents, editors, overlays, panels, scope, session, storage } = workbench;
  const recentFiles = storage.ref<string[]>('recentFiles', []);
  scope.own(
    watch(editors.activePath, (path) => {
      if (path) recentFiles.value = [...new Set([path, ...recentFiles.value])].slice(0, maxRecentFiles);
    }),
  );

  const component = () => import('./SearchPanel.vue');
  scope.own(panels.add({ id: 'search', title: 'Search', icon: 'search', area: 'left', order: 20, component }));

  const openBox = (initial: string) => () => quickOpen(workbench, recentFiles.value, initial);
  const all: Command[] = [
    { id: 'go.file', title: 'Go to File…', icon: 'go-to-file', shortcut: 'Mod+P', menu: 'go', run: openBox('') },
    {
      id: 'go.line',
      title: 'Go to Line…',
      shortcut: 'Ctrl+G',
      menu: 'go',
      enabled: () => documents.get(editors.activePath.value ?? '') !== undefined,
      run: openBox(':'),
    },
    { id: 'go.command', title: 'Command Palette…', shortcut: ['Mod+Shift+P', 'F1'], menu: 'view', run: openBox('>') },
    {
      id: 'search.show',
      title: 'Search in Files',
      icon: 'search',
      shortcut: 'Mod+Shift+F',
      menu: 'edit',
      group: '5-find',
      run() {
        const selected = getSelection()?.toString() ?? '';
        if (/^.{1,200}$/.test(selected)) storage.ref('search.text', '').value = selected;
        return panels.show('search');
      },
    },
    {
      id: 'help.shortcuts',
      title: 'Keyboard Shortcuts',
      icon: 'record-keys',
      menu: 'help',
      run() {
        const bound = commands.all.map(({ id }) => commands.item(id)).filter(({ shortcut }) => shortcut);
        const items = bound.map(({ label, shortcut, run }) => ({ label, shortcut, run }));
        return overlays.pick({ placeholder: 'Keyboard shortcuts', items: () => items });
      },
    },
    {
      id: 'help.about',
      title: 'About Simwright',
      icon: 'info',
      menu: 'help',
      run: () => workbench.notifications.info(`Simwright ${session.version}, under the MIT licence.`),
    },
  ];
  for (const command of all) scope.own(commands.add(command));
};
