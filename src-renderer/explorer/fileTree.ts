import { computed, type Ref, shallowReactive, shallowRef } from 'vue';
import type { FileChange, FolderEntry } from '../../src-main/contract/files.ts';
import { messageOf, type Workbench } from '../workbench/index.ts';

export interface TreeRow extends FolderEntry {
  readonly path: string;
  readonly depth: number;
  readonly isExpanded: boolean;
}

const hiddenNames = new Set(['.git', '.hg', '.svn', '.simwright', '.DS_Store']);
/** A running study adds files all the time; its folder is listed no more often than this, and a huge one less often. */
const relistIntervalMs = 250;

/** The open folder as rows. Only expanded folders are listed. */
export class FileTree {
  readonly selectedPath = shallowRef<string>();
  readonly failure = shallowRef<string>();
  readonly rows = computed(() => this.rowsBelow(this.workbench.paths.root, 0, []));
  readonly isLoaded = computed(() => this.listings.has(this.workbench.paths.root));

  private readonly listings = shallowReactive(new Map<string, readonly FolderEntry[]>());
  private readonly expandedPaths: Ref<string[]>;
  private readonly expanded = computed(() => new Set(this.expandedPaths.value));
  private readonly stale = new Set<string>();
  private isRelisting = false;

  constructor(private readonly workbench: Workbench) {
    this.expandedPaths = workbench.storage.ref('explorer.expanded', []);
  }

  async refresh(): Promise<void> {
    await Promise.all([this.workbench.paths.root, ...this.expanded.value].map((folder) => this.list(folder)));
  }

  async setExpanded(folder: string, isExpanded: boolean): Promise<void> {
    if (isExpanded === this.expanded.value.has(folder)) return;
    const others = this.expandedPaths.value.filter((path) => path !== folder);
    this.expandedPaths.value = isExpanded ? [...others, folder] : others;
    if (isExpanded) await this.list(folder, this.workbench.notifications.error);
  }

  collapseAll(): void {
    this.expandedPaths.value = [];
  }

  /** Selects a path, and expands the folders above it. */
  async reveal(path: string): Promise<void> {
    const { paths } = this.workbench;
    if (path === paths.root || !paths.isWithin(paths.root, path)) return;
    this.selectedPath.value = path;
    const above: string[] = [];
    for (let folder = paths.parent(path); folder !== paths.root; folder = paths.parent(folder)) above.push(folder);
    await Promise.all(above.map((folder) => this.setExpanded(folder, true)));
  }

  follow(changes: readonly FileChange[]): void {
    const { paths } = this.workbench;
    for (const { kind, path, isFolder } of changes) {
      if (path === paths.root) for (const folder of [path, ...this.expanded.value]) this.stale.add(folder);
      else if (kind !== 'changed') this.stale.add(paths.parent(path));
      if (isFolder) this.stale.add(path);
    }
    if (!this.isRelisting) void this.relist();
  }

  private async relist(): Promise<void> {
    this.isRelisting = true;
    while (this.stale.size > 0) {
      const shown = [...this.stale].filter(
        (path) => path === this.workbench.paths.root || this.expanded.value.has(path),
      );
      this.stale.clear();
      const start = performance.now();
      await Promise.all(shown.map((folder) => this.list(folder)));
      const restMs = Math.max(relistIntervalMs, 4 * (performance.now() - start));
      await new Promise((resolve) => setTimeout(resolve, restMs));
    }
    this.isRelisting = false;
  }

  private async list(folder: string, report?: (error: unknown) => void): Promise<void> {
    const isRoot = folder === this.workbench.paths.root;
    try {
      const entries = await this.workbench.backend.files.list(folder);
      this.listings.set(
        folder,
        entries.filter(({ name }) => !hiddenNames.has(name)),
      );
      if (isRoot) this.failure.value = undefined;
    } catch (error) {
      this.listings.delete(folder);
      if (isRoot) this.failure.value = messageOf(error);
      else await this.setExpanded(folder, false);
      report?.(error);
    }
  }

  private rowsBelow(folder: string, depth: number, rows: TreeRow[]): TreeRow[] {
    for (const { name, isFolder } of this.listings.get(folder) ?? []) {
      const path = this.workbench.paths.join(folder, name);
      const isExpanded = isFolder && this.expanded.value.has(path);
      rows.push({ name, isFolder, path, depth, isExpanded });
      if (isExpanded) this.rowsBelow(path, depth + 1, rows);
    }
    return rows;
  }
}
