import { watch } from 'vue';
import type { NativeMenu } from '../../src-main/contract/desktop.ts';
import { type Commands, type MenuId, menuTitles } from './commands.ts';
import { desktop } from './desktop.ts';
import type { Workbench } from './workbench.ts';

function menusOf(commands: Commands): NativeMenu[] {
  return Object.entries(menuTitles).map(([menu, title]) => ({
    title,
    groups: commands.groupsIn(menu as MenuId).map((group) =>
      group.map((command) => ({
        command: command.id,
        label: command.title ?? command.id,
        shortcut: commands.shortcutOf(command),
        enabled: commands.isEnabled(command),
        checked: command.checked?.(),
      })),
    ),
  }));
}

/** In the Electron window, keeps the system's menu bar in step with the commands. */
export function mirrorMenusNatively({ commands, overlays, scope }: Workbench): void {
  if (!desktop) return;
  const { setMenus, onCommand } = desktop;
  onCommand((id, path) => {
    if (path !== undefined) return void commands.run(id, path);
    // On a Mac, a text field's undo keys arrive as the menu's command.
    const step = /^edit\.(undo|redo)$/.exec(id)?.[1];
    if (step && document.activeElement?.matches('input, textarea')) document.execCommand(step);
    else if (overlays.dialogs.length === 0) void commands.run(id);
  });
  // As text, so that the menus are rebuilt only when they differ.
  scope.own(
    watch(
      () => JSON.stringify(menusOf(commands)),
      (json) => setMenus(JSON.parse(json)),
      { immediate: true },
    ),
  );
}
