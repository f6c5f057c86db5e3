import type { Point } from '../../src-main/contract/diagram/geometry.ts';
import { iconSizes, shapeSizeOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import { matchesShortcut } from '../workbench/shortcuts.ts';
import type { Actions } from './actions.ts';
import { byPart, gridStep, moveChange, neighbour, resizeChange } from './arrange.ts';
import type { Design } from './design.ts';

const directions = new Map<string, Point>([
  ['ArrowLeft', { x: -1, y: 0 }],
  ['ArrowRight', { x: 1, y: 0 }],
  ['ArrowUp', { x: 0, y: -1 }],
  ['ArrowDown', { x: 0, y: 1 }],
]);

/** A handler for the canvas's keys, which tells whether it has used one. */
export function keyHandlerFor(design: Design, actions: Actions): (event: KeyboardEvent) => boolean {
  /** A held key repeats faster than edits are made, so its steps are added up. */
  let due: { x: number; y: number } | undefined;

  function nudge({ x, y }: Point, step: number): void {
    if (!due) {
      const by = (due = { x: 0, y: 0 });
      design.afterEarlierKeys(() => {
        if (due === by) due = undefined;
        return design.place((scene, nodes) => byPart(nodes).map((elements) => moveChange(scene, elements, by)));
      });
    }
    due.x += x * step;
    due.y += y * step;
  }

  function travel(direction: 'undo' | 'redo'): Promise<unknown> {
    design.document[direction]();
    return design.inTurn(design.description.refresh);
  }

  function resize({ x, y }: Point): Promise<void> {
    return design.perform(() => ({
      kind: 'setDisplay',
      changes: byPart(design.selectedNodes.value).map(([placed]) => {
        const shape = shapeSizeOf(placed.node.display);
        if (shape) return resizeChange(placed, shape.width + x * gridStep, shape.height + y * gridStep);
        const sizes = [...iconSizes.values()];
        const size = sizes[sizes.indexOf(placed.body.width) + x + y] ?? placed.body.width;
        return resizeChange(placed, size, size);
      }),
    }));
  }

  function step(direction: Point, isAdding: boolean): void {
    const scene = design.scene.value!;
    const last = design.selection.value.at(-1);
    const from = scene.nodes.find(({ node }) => node.part === last);
    const link = scene.links.find((placed) => placed.link.part === last)?.link;
    const start = scene.nodes.find(({ node }) => node.id === link?.from.node) ?? scene.nodes.at(0);
    const next = from ? neighbour(scene, from, direction) : start?.node.part;
    if (next) design.selection.value = [...(isAdding ? design.parts.value.filter((part) => part !== next) : []), next];
  }

  function handlerOf(event: KeyboardEvent): (() => unknown) | undefined {
    const isPressed = (keys: readonly string[] = []): boolean => keys.some((each) => matchesShortcut(each, event));
    const direction = directions.get(event.key);
    if (direction) return () => (event.altKey ? resize(direction) : step(direction, event.ctrlKey || event.metaKey));
    if (isPressed(['Mod+Z'])) return () => travel('undo');
    if (isPressed(['Mod+Shift+Z', 'Mod+Y'])) return () => travel('redo');
    const action = Object.values(actions)
      .flat()
      .find(({ keys }) => isPressed(keys));
    // Only the browser's own paste event may read the clipboard without asking.
    return action && action !== actions.paste ? () => action.enabled() && action.run() : undefined;
  }

  return (event) => {
    const direction = directions.get(event.key);
    if (direction && event.shiftKey) {
      if (design.selectedNodes.value.length === 0) return false;
      nudge(direction, event.altKey ? 1 : gridStep);
      return true;
    }
    due = undefined;
    const handle = handlerOf(event);
    if (handle) design.afterEarlierKeys(handle);
    return handle !== undefined;
  };
}
