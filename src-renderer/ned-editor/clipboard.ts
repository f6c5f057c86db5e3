import type { Point } from '../../src-main/contract/diagram/geometry.ts';
import { inUnits } from './arrange.ts';
import type { Design } from './design.ts';

/** Serves the menu, and the keys for as long as the system's clipboard has not taken it. */
const copied = { text: '', isShared: true, count: 0 };

const selectedText = (design: Design): Promise<string> =>
  design.workbench.backend.editing.copy(...design.subject, design.parts.value);

export async function copy(design: Design): Promise<void> {
  copied.isShared = false;
  copied.count++;
  await design.inTurn(async () => (copied.text = await selectedText(design)));
  copied.isShared = await navigator.clipboard.writeText(copied.text).then(
    () => true,
    () => false,
  );
}

export function paste(design: Design, at?: Point, outside?: string): Promise<void> {
  const scene = design.scene.value!;
  const position = at && { x: inUnits(at.x, scene), y: inUnits(at.y, scene) };
  return design.perform(() => ({ kind: 'paste', text: outside || copied.text, at: position }));
}

/** `text` is what the system's clipboard holds, which a copy that is still under way makes stale. */
export function pasteFromSystem(design: Design, text: string | undefined): void {
  const { isShared, count } = copied;
  design.afterEarlierKeys(() => paste(design, undefined, isShared && count === copied.count ? text : undefined));
}

export function duplicate(design: Design): Promise<void> {
  let text = '';
  void design.inTurn(async () => (text = await selectedText(design)));
  return design.perform(() => ({ kind: 'paste', text }));
}
