import type { MenuItemConstructorOptions } from 'electron';
import type { NativeMenu, NativeMenuItem } from '../contract/desktop.ts';

type Item = MenuItemConstructorOptions;

const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }));

/** The page's menus, with what only the system can do added. */
export function menuTemplate(menus: readonly NativeMenu[], run: (command: string) => void, isMac: boolean): Item[] {
  const systemGroups: Record<string, Item[][]> = {
    File: isMac ? [] : [roles('quit')],
    // On a Mac, the clipboard's shortcuts work only if the menu has these.
    Edit: [roles('cut', 'copy', 'paste', 'selectAll')],
    View: [roles('zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen')],
    Help: [roles('toggleDevTools')],
  };
  const itemOf = ({ command, label, shortcut, enabled, checked }: NativeMenuItem): Item => ({
    label: label.replaceAll('&', '&&'),
    type: checked === undefined ? 'normal' : 'checkbox',
    checked: checked ?? false,
    enabled,
    accelerator: shortcut?.replace('Mod+', 'CommandOrControl+').replace('Arrow', ''),
    registerAccelerator: false,
    click: () => run(command),
  });
  const template = menus.flatMap(({ title, groups }): Item[] => {
    const all = [...groups.map((group) => group.map(itemOf)), ...(systemGroups[title] ?? [])];
    const submenu = all.flatMap((group): Item[] => [{ type: 'separator' }, ...group]).slice(1);
    return submenu.length > 0 ? [{ label: title, submenu }] : [];
  });
  return isMac
    ? [{ role: 'appMenu' }, ...template.slice(0, -1), { role: 'windowMenu' }, ...template.slice(-1)]
    : template;
}
