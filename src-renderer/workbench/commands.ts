import type { MenuEntry, MenuItem } from '../ui/menu.ts';
import { desktop } from './desktop.ts';
import { Registry } from './registry.ts';
import { formatShortcut, isForTextField, matchesShortcut, usableShortcut } from './shortcuts.ts';

export const menuTitles = { file: 'File', edit: 'Edit', view: 'View', go: 'Go', run: 'Run', help: 'Help' } as const;
export type MenuId = keyof typeof menuTitles;

export interface Command {
  /** `feature.verb`. Other features run it by this name. */
  readonly id: string;
  /** In Title Case. A command without one is for other features only, and stays out of the palette. */
  readonly title?: string;
  readonly icon?: string;
  /** Such as `Mod+Shift+P` or `F5`. `Mod` is Cmd on a Mac and Ctrl elsewhere. */
  readonly shortcut?: string | readonly string[];
  readonly menu?: MenuId;
  /** A menu's groups are sorted by name, with a line between them. */
  readonly group?: string;
  /** Offers the command in the context menu of such files and folders, with the path as its argument. */
  forFile?(path: string, isFolder: boolean): boolean;
  enabled?(): boolean;
  checked?(): boolean;
  run(...args: never[]): unknown;
}

const shortcutsOf = ({ shortcut = [] }: Command): readonly string[] => [shortcut].flat();

function grouped(commands: Command[]): Command[][] {
  const groups = Map.groupBy(commands, ({ group = '' }) => group);
  return [...groups.keys()].sort().map((name) => groups.get(name)!);
}

export class Commands extends Registry<Command> {
  constructor(private readonly report: (error: unknown) => void) {
    super();
  }

  /** Runs a command if it is enabled. A failure is shown to the user, so this never rejects. */
  async run(id: string, ...args: unknown[]): Promise<unknown> {
    try {
      const command = this.get(id);
      if (!command) throw new Error(`There is no command "${id}".`);
      return this.isEnabled(command) || args.length > 0 ? await command.run(...(args as never[])) : undefined;
    } catch (error) {
      this.report(error);
    }
  }

  isEnabled(command: Command): boolean {
    return command.enabled?.() ?? true;
  }

  /** The shortcut that works here, in the notation of `Command`. */
  shortcutOf(command: Command): string | undefined {
    return usableShortcut(shortcutsOf(command), desktop !== undefined);
  }

  /** A command as a menu shows it. With arguments it acts on those, whatever `enabled` says of the default. */
  item(id: string, ...args: unknown[]): MenuItem {
    const command = this.get(id)!;
    const shortcut = this.shortcutOf(command);
    return {
      label: command.title ?? id,
      icon: command.icon,
      shortcut: shortcut && formatShortcut(shortcut),
      disabled: args.length === 0 && !this.isEnabled(command),
      checked: command.checked?.(),
      run: () => this.run(id, ...args),
    };
  }

  groupsIn(menu: MenuId): Command[][] {
    return grouped(this.all.filter((command) => command.menu === menu));
  }

  menu(menu: MenuId): MenuEntry[] {
    return this.entries(this.groupsIn(menu));
  }

  fileMenu(path: string, isFolder: boolean): MenuEntry[] {
    return this.entries(grouped(this.all.filter((command) => command.forFile?.(path, isFolder))), path);
  }

  handleKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.isComposing || isForTextField(event)) return;
    const bound = this.all.filter((command) => shortcutsOf(command).some((keys) => matchesShortcut(keys, event)));
    if (bound.length === 0) return;
    // Even when disabled: F5 must not reload the page, nor Ctrl+S save it.
    event.preventDefault();
    const command = bound.find((candidate) => this.isEnabled(candidate));
    if (command) void this.run(command.id);
  }

  private entries(groups: Command[][], ...args: unknown[]): MenuEntry[] {
    return groups.flatMap((group) => ['separator' as const, ...group.map(({ id }) => this.item(id, ...args))]).slice(1);
  }
}
