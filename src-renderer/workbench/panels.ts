import type { Area, Dock } from './dock.ts';
import type { ComponentLoader } from './overlays.ts';
import { Registry } from './registry.ts';

/** A view that is not a file's. Its component may declare the prop `args`. */
export interface Panel {
  readonly id: string;
  readonly title: string;
  readonly icon?: string;
  /** A panel on an edge is there from the start; one in the centre opens on `show`. */
  readonly area: Area;
  /** Lower comes first among the tabs of an edge. The default is 50. */
  readonly order?: number;
  readonly component: ComponentLoader;
  /** A count beside the title. Reactive. */
  badge?(): number | string | undefined;
}

export interface ShowOptions {
  /** Tells apart several tabs of one panel, such as one per chart. */
  readonly key?: string;
  readonly title?: string;
  /** JSON. It is stored with the layout, so the tab comes back after a restart. */
  readonly args?: unknown;
  readonly beside?: boolean;
}

export class Panels extends Registry<Panel> {
  constructor(private readonly dock: Dock) {
    super();
  }

  /** Opens the panel or brings it to the front. An open one gets the new `args`. */
  async show(id: string, { key, title, args, beside }: ShowOptions = {}): Promise<void> {
    await this.dock.ready;
    const panel = this.get(id);
    if (!panel) throw new Error(`There is no panel "${id}".`);
    this.dock.open(
      {
        id: key === undefined ? `panel:${id}` : `panel:${id}:${key}`,
        title: title ?? panel.title,
        content: { kind: 'panel', id, ...(args !== undefined && { args }) },
      },
      { area: panel.area, beside },
    );
  }

  /** Puts each edge panel that the layout lacks in its place, and shows the edges that had none. */
  placeMissing(): void {
    for (const { id, title, area } of this.all.sort((a, b) => (a.order ?? 50) - (b.order ?? 50))) {
      if (area === 'center' || this.dock.has(`panel:${id}`)) continue;
      const inBackground = this.dock.usedEdges[area];
      this.dock.open(
        { id: `panel:${id}`, title, content: { kind: 'panel', id } },
        { area, inBackground, keepFocus: true },
      );
    }
  }
}
