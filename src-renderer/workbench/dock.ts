import type { DockviewApi, DockviewGroupPanel, IDockviewPanel, SerializedDockview } from 'dockview-vue';
import { type Ref, shallowReactive, shallowRef } from 'vue';
import type { Storage } from './storage.ts';

export type Edge = 'left' | 'bottom' | 'right';
export type Area = Edge | 'center';

/** What a tab shows. It is stored with the layout, so it is JSON. */
export type TabContent =
  | { readonly kind: 'panel'; readonly id: string; readonly args?: unknown }
  | { readonly kind: 'editor'; readonly id: string; readonly path: string };

export interface Tab {
  readonly id: string;
  readonly title: string;
  readonly content: TabContent;
}

export interface Placement {
  readonly area: Area;
  /** In the centre: in another group than the active one, which is made if need be. */
  readonly beside?: boolean;
  readonly inBackground?: boolean;
  readonly keepFocus?: boolean;
  /** The id of a tab whose place this one takes. */
  readonly replacing?: string;
}

const edges: Record<Edge, { initialSize: number; minimumSize: number }> = {
  left: { initialSize: 250, minimumSize: 160 },
  right: { initialSize: 320, minimumSize: 200 },
  bottom: { initialSize: 270, minimumSize: 90 },
};
/** In a low window the editors need the room more than the bottom panel does. */
const BOTTOM_SHARE = 0.3;
const initialSizeOf = (edge: Edge): number =>
  Math.min(edges[edge].initialSize, edge === 'bottom' ? Math.round(window.innerHeight * BOTTOM_SHARE) : Infinity);
const edgeNames = Object.keys(edges) as Edge[];

const tabOf = ({ id, title = '', params }: IDockviewPanel): Tab => ({ id, title, content: params as TabContent });
const isCentral = ({ api }: DockviewGroupPanel): boolean => api.location.type === 'grid';

/** The dockview layout: a centre for documents, and three edges for tools. Features use `panels` and `editors`. */
export class Dock {
  readonly tabs: Ref<readonly Tab[]> = shallowRef([]);
  /** The tab last used in the centre. It stays while the user works in a tool panel. */
  readonly currentTab: Ref<Tab | undefined> = shallowRef();
  readonly visibleEdges = shallowReactive({ left: false, bottom: false, right: false });
  readonly usedEdges = shallowReactive({ left: false, bottom: false, right: false });
  /** The tab whose view should take the keyboard as soon as it can. */
  readonly focusWanted: Ref<string | undefined> = shallowRef();
  /** Each may keep a tab open by answering false. */
  readonly closeGuards = new Set<(tab: Tab) => Promise<boolean>>();

  private readonly attached = Promise.withResolvers<{ wasRestored: boolean }>();
  readonly ready = this.attached.promise;
  private api!: DockviewApi;
  private currentGroup: DockviewGroupPanel | undefined;
  private readonly saved: Ref<SerializedDockview | undefined>;

  constructor(storage: Storage) {
    this.saved = storage.ref('layout.1', undefined);
  }

  attach(api: DockviewApi): void {
    this.api = api;
    const wasRestored = this.restore();
    for (const edge of edgeNames) {
      if (!api.getEdgeGroup(edge)) {
        api.addEdgeGroup(edge, { id: `edge-${edge}`, ...edges[edge], initialSize: initialSizeOf(edge) });
        api.setEdgeGroupVisible(edge, false);
      }
      api.getEdgeGroup(edge)!.setHeaderPosition('top');
    }
    api.onDidLayoutChange(() => this.sync());
    api.onDidActivePanelChange(() => this.sync());
    this.sync();
    this.attached.resolve({ wasRestored });
  }

  has(id: string): boolean {
    return this.api.getPanel(id) !== undefined;
  }

  /** Adds the tab, or brings the one with its id to the front. */
  open(tab: Tab, placement: Placement): void {
    const panel =
      this.api.getPanel(tab.id) ??
      this.api.addPanel({
        id: tab.id,
        title: tab.title,
        component: 'view',
        params: tab.content,
        position: this.positionFor(placement),
        inactive: placement.inBackground,
      });
    panel.api.updateParameters(tab.content);
    if (placement.replacing) this.remove(placement.replacing);
    if (!placement.inBackground) {
      const { location } = panel.group.api;
      if (location.type === 'edge') this.showEdge(location.position as Edge, true);
      panel.api.setActive();
      this.focusWanted.value = placement.keepFocus ? undefined : tab.id;
    }
    this.sync();
  }

  /** Whether all were closed. A guard that refuses keeps that tab and the later ones. */
  async close(...ids: string[]): Promise<boolean> {
    for (const id of ids) {
      const panel = this.api.getPanel(id);
      if (!panel) continue;
      for (const mayClose of this.closeGuards) if (!(await mayClose(tabOf(panel)))) return false;
      this.remove(id);
    }
    if (this.currentTab.value) this.focusWanted.value = this.currentTab.value.id;
    return true;
  }

  /** Closes without asking. */
  remove(id: string): void {
    this.api.getPanel(id)?.api.close();
    this.sync();
  }

  /** The ids of the tabs in the same group, in order. */
  siblingsOf(id: string): string[] {
    return this.api.getPanel(id)?.group.panels.map((panel) => panel.id) ?? [];
  }

  activate(id: string): void {
    this.api.getPanel(id)?.api.setActive();
    this.focusWanted.value = id;
  }

  moveBeside(id: string): void {
    const panel = this.api.getPanel(id);
    if (panel && panel.group.size > 1) panel.api.moveTo({ group: panel.group, position: 'right' });
  }

  showEdge(edge: Edge, visible: boolean): void {
    this.api.setEdgeGroupVisible(edge, visible);
    if (visible) this.api.getEdgeGroup(edge)!.expand();
    this.sync();
  }

  /** Gives the edges their first sizes back. */
  resetEdges(): void {
    for (const edge of edgeNames) {
      const size = initialSizeOf(edge);
      this.api.getEdgeGroup(edge)!.setSize(edge === 'bottom' ? { height: size } : { width: size });
    }
  }

  private restore(): boolean {
    if (!this.saved.value) return false;
    try {
      this.api.fromJSON(JSON.parse(JSON.stringify(this.saved.value)));
      return true;
    } catch (error) {
      console.warn('The stored layout could not be restored.', error);
      this.api.clear();
      return false;
    }
  }

  private positionFor({ area, beside, replacing }: Placement): Parameters<DockviewApi['addPanel']>[0]['position'] {
    if (replacing) return { referencePanel: replacing, index: this.siblingsOf(replacing).indexOf(replacing) };
    if (area !== 'center') return { referenceGroup: this.api.getEdgeGroup(area)!.id };
    const group = this.currentGroup;
    if (!group) return { direction: 'right' };
    if (!beside || group.size === 0) return { referenceGroup: group };
    const other = this.api.groups.find((candidate) => isCentral(candidate) && candidate !== group);
    return other ? { referenceGroup: other } : { referenceGroup: group, direction: 'right' };
  }

  /** Copies dockview's state into the reactive fields, and stores it. */
  private sync(): void {
    const { api } = this;
    const central = api.groups.filter(isCentral);
    this.currentGroup = [api.activeGroup, this.currentGroup, central[0]].find((group) => central.includes(group!));
    // An editor may have been dragged to an edge, and Save must then still mean the file being typed in.
    const current = api.activePanel?.params?.kind === 'editor' ? api.activePanel : this.currentGroup?.activePanel;
    if (current?.id !== this.currentTab.value?.id) this.currentTab.value = current && tabOf(current);
    this.tabs.value = api.panels.map(tabOf);
    for (const edge of edgeNames) {
      const group = api.getEdgeGroup(edge)!;
      this.usedEdges[edge] = api.getGroup(group.id)!.size > 0;
      // Dockview folds an edge to a strip, where this workbench hides it.
      if (api.isEdgeGroupVisible(edge) && group.isCollapsed() && !this.usedEdges[edge]) {
        api.setEdgeGroupVisible(edge, false);
      }
      this.visibleEdges[edge] = api.isEdgeGroupVisible(edge);
    }
    const layout = JSON.stringify(api.toJSON());
    if (layout !== JSON.stringify(this.saved.value)) this.saved.value = JSON.parse(layout);
  }
}
