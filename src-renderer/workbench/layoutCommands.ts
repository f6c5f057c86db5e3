import type { Command } from './commands.ts';
import type { Edge } from './dock.ts';
import { mirrorMenusNatively } from './nativeMenus.ts';
import type { Workbench } from './workbench.ts';

const edgeCommands: [Edge, title: string, shortcut: string][] = [
  ['left', 'Side Bar', 'Mod+B'],
  ['bottom', 'Bottom Panel', 'Mod+J'],
  ['right', 'Right Panel', 'Mod+Alt+B'],
];

function tabCommands({ dock }: Workbench): Command[] {
  const current = (): string => dock.currentTab.value!.id;
  const enabled = (): boolean => dock.currentTab.value !== undefined;
  const step = (by: number): void => {
    const ids = dock.siblingsOf(current());
    dock.activate(ids.at((ids.indexOf(current()) + by) % ids.length)!);
  };
  const closing = { menu: 'file', group: '8-close', enabled } as const;
  const going = { menu: 'go', group: '5-tabs', enabled } as const;
  return [
    {
      id: 'tab.close',
      title: 'Close Tab',
      shortcut: ['Mod+W', 'Alt+W'],
      ...closing,
      run: (id: string = current()) => dock.close(id),
    },
    {
      id: 'tab.closeOthers',
      title: 'Close Other Tabs',
      ...closing,
      run: (id: string = current()) => dock.close(...dock.siblingsOf(id).filter((other) => other !== id)),
    },
    {
      id: 'tab.closeAll',
      title: 'Close All Tabs',
      ...closing,
      run: (id: string = current()) => dock.close(...dock.siblingsOf(id)),
    },
    { id: 'tab.next', title: 'Next Tab', shortcut: ['Ctrl+PageDown', 'Alt+PageDown'], ...going, run: () => step(1) },
    {
      id: 'tab.previous',
      title: 'Previous Tab',
      shortcut: ['Ctrl+PageUp', 'Alt+PageUp'],
      ...going,
      run: () => step(-1),
    },
    {
      id: 'tab.moveBeside',
      title: 'Move Tab to the Side',
      icon: 'split-horizontal',
      menu: 'view',
      group: '5-layout',
      enabled: () => enabled() && dock.tabs.value.length > 1 && dock.siblingsOf(current()).length > 1,
      run: (id: string = current()) => dock.moveBeside(id),
    },
  ];
}

function viewCommands({ dock, panels, theme }: Workbench): Command[] {
  const themes = [
    ['light', 'Light Theme'],
    ['dark', 'Dark Theme'],
    ['system', 'System Theme'],
  ] as const;
  return [
    ...edgeCommands.map(([edge, title, shortcut]): Command => ({
      id: `layout.toggle.${edge}`,
      title,
      shortcut,
      menu: 'view',
      group: '5-layout',
      enabled: () => dock.usedEdges[edge],
      checked: () => dock.visibleEdges[edge],
      run: () => dock.showEdge(edge, !dock.visibleEdges[edge]),
    })),
    {
      id: 'layout.reset',
      title: 'Reset Layout',
      menu: 'view',
      group: '5-layout',
      run() {
        for (const { id, content } of dock.tabs.value) {
          if (content.kind === 'panel' && panels.get(content.id)?.area !== 'center') dock.remove(id);
        }
        panels.placeMissing();
        dock.resetEdges();
      },
    },
    ...themes.map(([name, title]): Command => ({
      id: `theme.${name}`,
      title,
      menu: 'view',
      group: '7-theme',
      checked: () => theme.preference.value === name,
      run: () => (theme.preference.value = name),
    })),
  ];
}

/** Each edge panel gets `<id>.show` in the View menu, unless its feature has defined that command. */
function panelCommands({ commands, panels }: Workbench): Command[] {
  return panels.all
    .filter(({ id, area }) => area !== 'center' && !commands.get(`${id}.show`))
    .map(({ id, title, icon }) => ({
      id: `${id}.show`,
      title,
      icon,
      menu: 'view',
      group: '3-panels',
      run: () => panels.show(id),
    }));
}

/** Comes after the features, since it lists their panels. */
export function activateLayout(workbench: Workbench): void {
  const { commands, scope } = workbench;
  for (const command of [...tabCommands(workbench), ...viewCommands(workbench), ...panelCommands(workbench)]) {
    scope.own(commands.add(command));
  }
  mirrorMenusNatively(workbench);
}
