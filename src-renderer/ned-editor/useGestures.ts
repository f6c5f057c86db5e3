import { onBeforeUnmount, type Ref, ref, shallowRef, watch } from 'vue';
import type { Endpoint } from '../../src-kernel/lang/ned/edit/joins.ts';
import { positiveArg } from '../../src-main/contract/diagram/displayTags.ts';
import {
  around,
  contains,
  grown,
  overlap,
  type Point,
  type Rect,
  shifted,
  union,
} from '../../src-main/contract/diagram/geometry.ts';
import { routeLinks, type Scene, type SceneLink, type SceneNode } from '../../src-main/contract/diagram/scene.ts';
import { byPart, inUnits, moveChange, onGrid, resizeChange, snap } from './arrange.ts';
import type { Design } from './design.ts';
import { edgeScroll } from './edgeScroll.ts';

/** What is being dragged. It is drawn apart from the rest, which therefore need not be painted again. */
export interface Lifted {
  readonly ids: ReadonlySet<string>;
  readonly nodes: readonly SceneNode[];
  /** Those with both ends among `nodes`. */
  readonly links: readonly SceneLink[];
}

/** What a gesture shows before it becomes an edit. */
export interface Preview {
  readonly offset?: Point;
  readonly stretched?: readonly SceneLink[];
  readonly guides?: readonly (readonly [Point, Point])[];
  readonly box?: Rect;
  readonly wire?: readonly [Point, Point];
  readonly target?: Rect;
}

export interface Surface {
  readonly element: HTMLElement;
  readonly zoom: number;
  readonly isSnapping: boolean;
  toScene(event: MouseEvent): Point;
  panBy(dx: number, dy: number): void;
  chooseJoin(from: Endpoint, to: Endpoint, at: Point): void;
}

export interface Gestures {
  readonly lifted: Readonly<Ref<Lifted | undefined>>;
  readonly preview: Readonly<Ref<Preview | undefined>>;
  readonly hoveredId: Ref<string | undefined>;
  press(event: PointerEvent): void;
  move(event: PointerEvent): void;
  release(event: PointerEvent): Promise<void>;
  /** False if there was no gesture. */
  cancel(): boolean;
}

interface Drag {
  update(point: Point, event: PointerEvent): Preview;
  finish(point: Point): unknown;
}

const dragThreshold = 4;
const hoverReach = 24;

export const endpointOf = ({ node }: SceneNode): Endpoint => ({ module: node.part, index: node.element?.index });

const nodeAt = ({ nodes }: Scene, point: Point, reach: number): SceneNode | undefined =>
  nodes.findLast(({ body }) => contains(body, point)) ??
  nodes.findLast(({ body }) => contains(grown(body, reach), point));

/** Selecting, moving, resizing and connecting with a pointer. */
export function useGestures(design: Design, surface: () => Surface): Gestures {
  const lifted = shallowRef<Lifted>();
  const preview = shallowRef<Preview>();
  const hoveredId = ref<string>();
  let pressed: { at: Point; begin(): Drag | undefined; click?(): void; drag?: Drag } | undefined;
  let isSettling = false;
  let lastMove: PointerEvent | undefined;
  let isFollowed = true;
  const scrolling = edgeScroll(
    () => surface().element,
    ({ x, y }) => {
      surface().panBy(x, y);
      isFollowed = false;
      follow();
    },
  );
  onBeforeUnmount(scrolling.stop);

  function moving(scene: Scene, grabbed: SceneNode, start: Point): Drag | undefined {
    const nodes = design.movableNodes();
    if (nodes.length === 0) return undefined;
    const ids = new Set(nodes.map(({ node }) => node.id));
    const byId = new Map(scene.nodes.map((placed) => [placed.node.id, placed]));
    const others = scene.nodes.filter(({ node }) => !ids.has(node.id));
    const byEnds = Map.groupBy(scene.links, ({ link }) => +ids.has(link.from.node!) + +ids.has(link.to.node!));
    const [stretching, links] = [(byEnds.get(1) ?? []).map(({ link }) => link), byEnds.get(2) ?? []];
    const linkIds = [...stretching, ...links.map(({ link }) => link)].map(({ id }) => id);
    lifted.value = { ids: new Set([...ids, ...linkIds]), nodes, links };
    const { center } = grabbed;
    let offset = { x: 0, y: 0 };
    return {
      update(point, { altKey }) {
        const free = { x: center.x + point.x - start.x, y: center.y + point.y - start.y };
        const { isSnapping, zoom } = surface();
        const snapped = isSnapping !== altKey ? snap(free, others, zoom) : { point: free, guides: [] };
        offset = { x: snapped.point.x - center.x, y: snapped.point.y - center.y };
        const now = (id: string): SceneNode | undefined => {
          const placed = byId.get(id);
          if (!placed || !ids.has(id)) return placed;
          return { ...placed, center: shifted(placed.center, offset), body: shifted(placed.body, offset) };
        };
        const guides = snapped.guides.map((other) => [other, snapped.point] as const);
        return { offset, guides, stretched: routeLinks(stretching, now, scene.frame) };
      },
      finish: () =>
        design.perform({ kind: 'setDisplay', changes: byPart(nodes).map((each) => moveChange(scene, each, offset)) }),
    };
  }

  function enclosing(scene: Scene, start: Point, kept: readonly string[]): Drag {
    return {
      update(point) {
        const box = union([around(start, 0, 0), around(point, 0, 0)]);
        const inside = scene.nodes.filter(({ body }) => overlap(body, box)).map(({ node }) => node.part!);
        const parts = [...new Set([...kept, ...inside])];
        if (parts.join() !== design.selection.value.join()) design.selection.value = parts;
        return { box };
      },
      finish: () => undefined,
    };
  }

  /** Away from every submodule, a wire ends at the enclosing module, if that has gates. */
  function wiring(scene: Scene, from: SceneNode): Drag {
    const hasGates = design.type.value!.gates.length > 0;
    return {
      update(point) {
        const to = nodeAt(scene, point, 12);
        return { wire: [from.center, point], target: to ? grown(to.body, 4) : hasGates ? scene.frame : undefined };
      },
      finish(point) {
        const to = nodeAt(scene, point, 12);
        if (to || hasGates) surface().chooseJoin(endpointOf(from), to ? endpointOf(to) : {}, point);
      },
    };
  }

  /** A submodule grows about its centre by as much as its grip moves, and the frame from its corner. */
  function resizing(scene: Scene, placed: SceneNode | undefined, start: Point): Drag {
    function boxTo({ x, y }: Point): Rect {
      const side = (length: number): number => Math.max(4, surface().isSnapping ? onGrid(length) : length);
      if (placed) {
        const { width, height } = placed.body;
        return around(placed.center, side(width + 2 * (x - start.x)), side(height + 2 * (y - start.y)));
      }
      const corner = positiveArg(scene.display, 'bgb', 0) || scene.display.has('bgp') ? scene.frame : { x: 0, y: 0 };
      return { x: corner.x, y: corner.y, width: side(x - corner.x), height: side(y - corner.y) };
    }
    return {
      update: (point) => ({ box: boxTo(point) }),
      finish(point) {
        const { width, height } = boxTo(point);
        const values = [width, height].map((side) => String(inUnits(side, scene)));
        const change = placed ? resizeChange(placed, width, height) : { part: '', tag: 'bgb', first: 0, values };
        return design.perform({ kind: 'setDisplay', changes: [change] });
      },
    };
  }

  function press(event: PointerEvent): void {
    const at = surface().toScene(event);
    const {
      element: id,
      handle,
      of,
    } = (event.target as Element).closest<SVGElement>('[data-element], [data-handle]')?.dataset ?? {};
    const placed = (wanted?: string): SceneNode | undefined =>
      design.scene.value!.nodes.find(({ node }) => node.id === wanted);
    const part = design.elements.value.find((element) => element.id === id)?.part;
    const before = design.parts.value;
    const isAdding = event.shiftKey || event.ctrlKey || event.metaKey;
    const select = (parts: readonly string[]): void => void (design.selection.value = parts);
    if (handle) {
      const begin = (): Drag =>
        handle === 'wire' ? wiring(design.scene.value!, placed(of)!) : resizing(design.scene.value!, placed(of), at);
      pressed = { at, begin };
    } else if (part === undefined) {
      if (!isAdding) select([]);
      pressed = { at, begin: () => enclosing(design.scene.value!, at, isAdding ? before : []) };
    } else {
      const isSelected = before.includes(part);
      if (!isSelected) select(isAdding ? [...before, part] : [part]);
      pressed = {
        at,
        begin: () =>
          placed(id) && !design.isReadOnly.value ? moving(design.scene.value!, placed(id)!, at) : undefined,
        click: () => isSelected && select(isAdding ? before.filter((other) => other !== part) : [part]),
      };
    }
  }

  function follow(): void {
    if (!isFollowed && pressed?.drag) preview.value = pressed.drag.update(surface().toScene(lastMove!), lastMove!);
    isFollowed = true;
  }

  function move(event: PointerEvent): void {
    if (pressed?.drag && event.buttons !== 0) {
      // A pointer can report several times a frame, and only the last is seen.
      if (isFollowed) requestAnimationFrame(follow);
      [lastMove, isFollowed] = [event, false];
      return scrolling.follow(event);
    }
    if (!pressed && event.buttons !== 0) return;
    const { toScene, zoom, element } = surface();
    const point = toScene(event);
    // The button may have been released outside.
    if (pressed && event.buttons === 0) cancel();
    if (!pressed) {
      // The handles lie outside their node, and must not pass to a neighbour on the way there.
      if (!(event.target as Element).closest('[data-handle]'))
        hoveredId.value = nodeAt(design.scene.value!, point, hoverReach / zoom)?.node.id;
      return;
    }
    if (isSettling || Math.hypot(point.x - pressed.at.x, point.y - pressed.at.y) * zoom < dragThreshold) return;
    pressed.drag = pressed.begin();
    if (!pressed.drag) return void (pressed = undefined);
    element.setPointerCapture(event.pointerId);
    preview.value = pressed.drag.update(point, event);
  }

  function cancel(): boolean {
    scrolling.stop();
    const wasDragging = pressed?.drag !== undefined;
    pressed = lifted.value = preview.value = undefined;
    return wasDragging;
  }

  async function release(event: PointerEvent): Promise<void> {
    scrolling.stop();
    follow();
    const { drag, click } = pressed ?? {};
    pressed = undefined;
    if (!drag) return click?.();
    // What was dragged stays at its new place until the picture has caught up with the text.
    isSettling = true;
    hoveredId.value = undefined;
    const before = design.scene.value;
    const stop = watch(design.scene, () => (lifted.value = preview.value = undefined), { flush: 'sync' });
    await drag.finish(surface().toScene(event));
    stop();
    isSettling = false;
    if (design.scene.value === before) lifted.value = preview.value = undefined;
  }

  return { lifted, preview, hoveredId, press, move, release, cancel };
}
