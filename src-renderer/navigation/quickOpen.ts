import { computed, shallowRef } from 'vue';
import { menuTitles } from '../workbench/commands.ts';
import type { Workbench } from '../workbench/index.ts';
import type { PickItem } from '../workbench/overlays.ts';

/** The `:line` or `:line:column` after a file's name. */
const placeSuffix = /:(\d*)(?::(\d*))?$/;

function placeIn(typed: string): { line?: number; column?: number } {
  const [, line, column] = placeSuffix.exec(typed) ?? [];
  return line ? { line: Number(line), column: Number(column || 1) } : {};
}

/** One box for files, for commands after `>`, and for a line after `:`. */
export function quickOpen(workbench: Workbench, recentFiles: readonly string[], initial: string): Promise<void> {
  const { backend, commands, editors, notifications, overlays, paths } = workbench;
  const files = shallowRef<string[]>();
  backend.files.find().then((found) => (files.value = found), notifications.error);

  const fileItems = computed(() => {
    if (!files.value) return undefined;
    const existing = new Set(files.value);
    return [...new Set([...recentFiles.filter((path) => existing.has(path)), ...existing])].map((path): PickItem => ({
      label: paths.name(path),
      detail: paths.relative(paths.parent(path)),
      get icon() {
        return editors.iconFor(path);
      },
      run: (typed) => editors.open(path, placeIn(typed)),
    }));
  });

  const commandItems = commands.all
    .filter((command) => command.title && commands.isEnabled(command))
    .map(({ id, menu, icon }): PickItem => {
      const { label, shortcut, run } = commands.item(id);
      return {
        label,
        shortcut,
        run,
        detail: menu && menuTitles[menu],
        icon: { name: icon ?? 'blank', tone: 'text-muted' },
      };
    })
    .sort((a, b) => a.label.localeCompare(b.label));

  function lineItems(typed: string): PickItem[] {
    const path = editors.activePath.value;
    const place = placeIn(typed);
    const label = place.line === undefined ? 'Type a line number' : `Go to line ${place.line}`;
    return path ? [{ label, detail: paths.name(path), run: () => editors.open(path, place) }] : [];
  }

  return overlays.pick({
    placeholder: 'Go to a file, or type > for commands and : for a line',
    initial,
    items: (typed) =>
      typed.startsWith('>') ? commandItems : typed.startsWith(':') ? lineItems(typed) : fileItems.value,
    filterText: (typed) => (typed.startsWith('>') ? typed.slice(1) : typed.replace(placeSuffix, '')),
  });
}
