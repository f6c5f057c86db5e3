import type { Endpoint } from '../../src-kernel/lang/ned/edit/joins.ts';
import type { PaletteType } from '../../src-main/contract/diagramEditing.ts';
import type { PickItem } from '../workbench/overlays.ts';
import type { SceneNode } from '../../src-main/contract/diagram/scene.ts';
import type { Point } from '../../src-main/contract/diagram/geometry.ts';
import { download, type MenuEntry } from '../ui/index.ts';
import { formatShortcut } from '../workbench/shortcuts.ts';
import { alignChanges, type Axis, byPart, inUnits, moveChange, roomNear } from './arrange.ts';
import { copy, duplicate, paste } from './clipboard.ts';
import type { Design } from './design.ts';
import { endpointOf } from './useGestures.ts';

/** What a key, a menu, the toolbar and the command palette can ask of the diagram. */
export interface Action {
  readonly title: string;
  readonly icon?: string;
  readonly keys?: readonly string[];
  enabled(): boolean;
  /** `at` is the point of the scene that was clicked, if one was. */
  run(at?: Point): unknown;
}

/** What actions need of the canvas. */
export interface Canvas {
  middle(): Point;
  focus(): void;
  rename(): void;
  chooseJoin(from: Endpoint, to: Endpoint, at: Point): void;
  /** Forgets where automatic layout has put things. */
  rearrange(): Promise<void>;
  picture(format: 'svg' | 'png'): Promise<Blob>;
}

export interface Navigation {
  goInto(): unknown;
  goBack(): unknown;
  canGoBack(): boolean;
  showSource(): unknown;
  showProperties(): unknown;
}

export const isChannel = ({ kind }: PaletteType): boolean => kind.startsWith('channel');
const isPlaceable = (type: PaletteType): boolean => !isChannel(type) && !type.isNetwork;

/** Without `at`, beside the selection or else in the middle of the view. */
export function addSubmodule(design: Design, canvas: Canvas, type: string, at?: Point): Promise<void> {
  return design.perform(() => {
    const scene = design.scene.value!;
    const last = design.selectedNodes.value.at(-1)?.center;
    const { x, y } = at ?? roomNear(scene, last ? { x: last.x + 120, y: last.y } : canvas.middle());
    return { kind: 'addSubmodule', type, at: { x: inUnits(x, scene), y: inUnits(y, scene) } };
  });
}

function pickType(
  design: Design,
  placeholder: string,
  fits: (type: PaletteType) => boolean,
  run: (type: string) => unknown,
  none?: string,
): Promise<void> {
  void design.loadPalette();
  const items = (types: readonly PaletteType[]): PickItem[] => [
    ...(none ? [{ label: none, run: () => run('') }] : []),
    ...types
      .filter(fits)
      .map((type) => ({ label: type.name, detail: type.packageName, run: () => run(type.qualifiedName) })),
  ];
  return design.workbench.overlays.pick({
    placeholder,
    items: () => design.palette.value && items(design.palette.value),
  });
}

/** Of the selected submodules or connections or, with nothing selected, what the type extends. */
export function changeType(design: Design): Promise<void> {
  const parts = design.parts.value.length > 0 ? design.parts.value : [''];
  const set = (chosen: readonly string[]) => (value: string) =>
    Promise.all(chosen.map((part) => design.perform({ kind: 'setType', part, value })));
  if (parts[0] === '') {
    const kind = design.type.value!.keyword.replace(/^(module|network)$/, 'compound');
    return pickType(design, 'Type to extend', (type) => type.kind === kind, set(parts), 'Nothing');
  }
  const submodules = parts.filter((part) => !part.startsWith('#'));
  if (submodules.length > 0) return pickType(design, 'New type', isPlaceable, set(submodules));
  return pickType(design, 'Channel', isChannel, set(parts), 'No channel');
}

export function menuOf(groups: readonly (readonly Action[])[], at?: Point): MenuEntry[] {
  const item = ({ title, icon, keys, enabled, run }: Action): MenuEntry => ({
    label: title,
    icon,
    shortcut: keys && formatShortcut(keys[0]),
    disabled: !enabled(),
    run: () => run(at),
  });
  return groups
    .filter((group) => group.length > 0)
    .flatMap((group) => ['separator' as const, ...group.map(item)])
    .slice(1);
}

// prettier-ignore
type ActionName =
  | 'add' | 'connect' | 'rename' | 'changeType' | 'properties' | 'cut' | 'copy' | 'paste' | 'duplicate' | 'remove'
  | 'selectAll' | 'nextConnection' | 'goInto' | 'goBack' | 'showSource' | 'newType' | 'deleteType';
export type Actions = Record<ActionName, Action> & Record<'align' | 'layout' | 'export', Action[]>;

export function actionsFor(design: Design, canvas: () => Canvas | undefined, navigation: Navigation): Actions {
  const { overlays } = design.workbench;
  const isDrawn = (): boolean => design.scene.value !== undefined;
  const isEditable = (): boolean => isDrawn() && !design.isReadOnly.value;
  const count = (): number => byPart(design.selectedNodes.value).length;
  const hasParts = (): boolean => isEditable() && design.parts.value.length > 0;
  const hasNodes = (): boolean => isEditable() && count() > 0;
  const remove = (): Promise<void> => design.perform(() => ({ kind: 'remove', parts: design.parts.value }));
  /** Two selected submodules are connected to each other; for one, the user names the other end. */
  function connect(): unknown {
    const [from, second] = design.selection.value.flatMap(
      (part) => design.selectedNodes.value.find(({ node }) => node.part === part) ?? [],
    );
    const join = (to: Endpoint, at: Point): void => canvas()!.chooseJoin(endpointOf(from), to, at);
    if (second) return join(endpointOf(second), second.center);
    const { name, gates } = design.type.value!;
    const items = design.scene.value!.nodes.map((to) => ({
      label: to.node.label,
      detail: to.node.typeName,
      run: () => join(endpointOf(to), to.center),
    }));
    items.push(...items.splice(design.scene.value!.nodes.indexOf(from), 1));
    if (gates.length > 0) items.push({ label: name, detail: 'enclosing module', run: () => join({}, from.center) });
    return overlays.pick({ placeholder: `Connect ${from.node.label} to`, items: () => items });
  }

  let visited: readonly string[] = [];
  function nextConnection(): void {
    const { links } = design.type.value!.diagram!;
    const ids = design.selectedIds.value;
    const [current] = design.parts.value;
    if (!visited.includes(current)) {
      const near = count() > 0 ? links.filter(({ from, to }) => ids.has(from.node!) || ids.has(to.node!)) : links;
      visited = [...new Set(near.map(({ part }) => part!))];
    }
    if (visited.length > 0) design.selection.value = [visited[(visited.indexOf(current) + 1) % visited.length]];
  }

  const align = (title: string, axis: Axis, share?: number): Action => ({
    title,
    enabled: () => isEditable() && count() > (share === undefined ? 2 : 1),
    run: () => design.place((scene, nodes) => alignChanges(scene, nodes, axis, share)),
  });

  /** The selection or, without one, everything that this type places itself. */
  function placeable(): SceneNode[][] {
    const nodes = count() > 0 ? design.selectedNodes.value : design.scene.value!.nodes;
    return byPart(nodes.filter(({ node }) => !node.isInherited && !node.isPlacedByParameters));
  }

  async function unpin(): Promise<void> {
    const changes = placeable().map(([{ node }]) => ({ part: node.part!, tag: 'p', first: 0, values: ['', ''] }));
    await design.perform({ kind: 'setDisplay', changes });
    await canvas()?.rearrange();
  }

  function pin(): Promise<void> {
    const changes = placeable().map((elements) => moveChange(design.scene.value!, elements, { x: 0, y: 0 }));
    return design.perform({ kind: 'setDisplay', changes });
  }

  async function newType(): Promise<void> {
    await overlays.show(() => import('./NewTypeDialog.vue'), { design });
    canvas()?.focus();
  }

  return {
    add: {
      title: 'Add Submodule…',
      icon: 'add',
      keys: ['A', 'Insert'],
      enabled: isEditable,
      run: (at) => pickType(design, 'Type to add', isPlaceable, (type) => addSubmodule(design, canvas()!, type, at)),
    },
    connect: { title: 'Connect…', icon: 'arrow-right', keys: ['C'], enabled: hasNodes, run: connect },
    rename: {
      title: 'Rename',
      keys: ['F2'],
      enabled: () => hasNodes() && count() === 1,
      run: () => canvas()!.rename(),
    },
    changeType: { title: 'Change Type…', keys: ['T'], enabled: hasParts, run: () => changeType(design) },
    properties: {
      title: 'Properties',
      icon: 'settings',
      keys: ['P'],
      enabled: () => design.type.value !== undefined,
      run: navigation.showProperties,
    },
    cut: { title: 'Cut', keys: ['Mod+X'], enabled: hasNodes, run: () => Promise.all([copy(design), remove()]) },
    copy: { title: 'Copy', icon: 'copy', keys: ['Mod+C'], enabled: hasNodes, run: () => copy(design) },
    paste: { title: 'Paste', keys: ['Mod+V'], enabled: isEditable, run: (at) => paste(design, at) },
    duplicate: { title: 'Duplicate', keys: ['Mod+D'], enabled: hasNodes, run: () => duplicate(design) },
    remove: { title: 'Delete', icon: 'trash', keys: ['Delete', 'Backspace'], enabled: hasParts, run: remove },
    selectAll: {
      title: 'Select All',
      keys: ['Mod+A'],
      enabled: isDrawn,
      run: () => (design.selection.value = byPart(design.scene.value!.nodes).map(([{ node }]) => node.part!)),
    },
    nextConnection: { title: 'Select Next Connection', keys: ['L'], enabled: isDrawn, run: nextConnection },
    goInto: {
      title: 'Open Its Type',
      icon: 'go-to-file',
      keys: ['Enter'],
      enabled: () => count() === 1,
      run: navigation.goInto,
    },
    goBack: { title: 'Back to Enclosing Module', keys: ['U'], enabled: navigation.canGoBack, run: navigation.goBack },
    showSource: { title: 'Show in Source', icon: 'code', keys: ['S'], enabled: isDrawn, run: navigation.showSource },
    newType: {
      title: 'New Type…',
      icon: 'new-file',
      keys: ['N'],
      enabled: () => !design.isReadOnly.value,
      run: newType,
    },
    deleteType: {
      title: 'Delete This Type',
      icon: 'trash',
      enabled: () => !design.isReadOnly.value && design.type.value !== undefined,
      run: () => design.perform({ kind: 'remove', parts: [''] }),
    },
    align: [
      align('Align Left', 'x', 0),
      { ...align('Align in a Column', 'x', 0.5), keys: ['V'] },
      align('Align Right', 'x', 1),
      align('Align Top', 'y', 0),
      { ...align('Align in a Row', 'y', 0.5), keys: ['H'] },
      align('Align Bottom', 'y', 1),
      { ...align('Distribute Horizontally', 'x'), keys: ['Shift+H'] },
      { ...align('Distribute Vertically', 'y'), keys: ['Shift+V'] },
    ],
    layout: [
      { title: 'Pin Positions', icon: 'pin', enabled: isEditable, run: pin },
      { title: 'Arrange Automatically', icon: 'wand', enabled: isEditable, run: unpin },
    ],
    export: (['svg', 'png'] as const).map((format) => ({
      title: `Export as ${format.toUpperCase()}`,
      enabled: isDrawn,
      run: async () =>
        design.report(
          await design.inTurn(async () =>
            download(await canvas()!.picture(format), `${design.type.value!.name}.${format}`),
          ),
        ),
    })),
  };
}
