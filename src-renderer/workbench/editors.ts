import { computed, shallowReactive } from 'vue';
import type { Dock, Tab } from './dock.ts';
import type { ComponentLoader } from './overlays.ts';
import type { Paths } from './paths.ts';
import { Registry } from './registry.ts';

/** Where to go in a file. Each `open` that says so makes a new object: watch the prop, with `immediate`. */
export interface OpenRequest {
  /** From 1. */
  readonly line?: number;
  readonly column?: number;
  /** How many characters to select from there. */
  readonly length?: number;
  /** Whatever the editor understands, such as an event number. */
  readonly args?: Readonly<Record<string, unknown>>;
}

/** A view of a file. Its component gets the props `path` and `request`. */
export interface Editor {
  readonly id: string;
  /** What "Open With" calls it. */
  readonly title: string;
  /** Lower-case endings of the files that it opens, such as `.ned`. The longest match wins; `''` takes any file. */
  readonly suffixes: readonly string[];
  /** The files' icon in tabs and lists, and its colour token. */
  readonly icon: string;
  readonly tone?: string;
  readonly component: ComponentLoader;
}

export interface OpenOptions extends OpenRequest {
  /** An editor's id, in place of the file's usual one. */
  readonly editor?: string;
  readonly beside?: boolean;
  /** Leaves the keyboard where it is, as a single click in a list should. */
  readonly keepFocus?: boolean;
}

export const pathOf = (tab?: Tab): string | undefined =>
  tab?.content.kind === 'editor' ? tab.content.path : undefined;

export class Editors extends Registry<Editor> {
  /** The file of the editor last used. It stays while the user works in a tool panel. */
  readonly activePath = computed(() => pathOf(this.dock.currentTab.value));
  /** The latest request to each tab. */
  readonly requests = shallowReactive(new Map<string, OpenRequest>());

  constructor(
    private readonly dock: Dock,
    private readonly paths: Paths,
  ) {
    super();
  }

  /** The editors that can open a file, best first. */
  candidatesFor(path: string): Editor[] {
    const name = path.toLowerCase();
    const fit = ({ suffixes }: Editor): number =>
      Math.max(...suffixes.map((suffix) => (name.endsWith(suffix) ? suffix.length : -1)));
    return this.all.filter((editor) => fit(editor) >= 0).sort((a, b) => fit(b) - fit(a));
  }

  /** Props for `UiIcon`. */
  iconFor(path: string): { name: string; tone: string } {
    const [editor] = this.candidatesFor(path);
    return { name: editor?.icon ?? 'file', tone: editor?.tone ?? 'text-muted' };
  }

  /** Opens a file by its absolute path, or brings its tab to the front. A diagnostic's place fits as `options`. */
  async open(path: string, { editor, beside, keepFocus, line, column, length, args }: OpenOptions = {}): Promise<void> {
    await this.dock.ready;
    const id = editor ?? this.candidatesFor(path)[0]?.id;
    if (id === undefined) throw new Error(`No editor opens "${path}".`);
    const tab = this.tabFor(id, path);
    if (line !== undefined || args) this.requests.set(tab.id, { line, column, length, args });
    else if (!this.dock.has(tab.id)) this.requests.delete(tab.id);
    this.dock.open(tab, { area: 'center', beside, keepFocus });
  }

  /** The tabs of a file, or of all files in a folder. */
  tabsWithin(path: string): Tab[] {
    return this.dock.tabs.value.filter((tab) => this.paths.isWithin(path, pathOf(tab) ?? ''));
  }

  /** Makes tabs follow a file or folder that has been renamed. */
  follow(from: string, to: string): void {
    const activeId = this.dock.currentTab.value?.id;
    for (const tab of this.tabsWithin(from)) {
      const path = to + pathOf(tab)!.slice(from.length);
      const placement = {
        area: 'center',
        replacing: tab.id,
        inBackground: tab.id !== activeId,
        keepFocus: true,
      } as const;
      this.dock.open(this.tabFor(this.candidatesFor(path)[0].id, path), placement);
    }
  }

  private tabFor(id: string, path: string): Tab {
    return { id: `editor:${id}:${path}`, title: this.paths.name(path), content: { kind: 'editor', id, path } };
  }
}
