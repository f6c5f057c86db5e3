import type { DiagramNode, Display } from '../diagram.ts';
import { positiveArg, textArg } from './displayTags.ts';
import type { Point, Rect } from './geometry.ts';

export const labelHeight = 19;
const characterWidth = 6.6;

export const iconSizes = new Map([
  ['vs', 18],
  ['s', 26],
  ['n', 40],
  ['l', 60],
  ['vl', 96],
]);

/** 0 for a module that has a shape and no icon. */
export function iconSizeOf(display: Display): number {
  const icon = textArg(display, 'i', 0);
  if (icon === '' && display.has('b')) return 0;
  const wanted = textArg(display, 'is', 0).replace(/^very\s*(.).*|^(s|n|l).*/, (_, very, plain) => plain ?? `v${very}`);
  return iconSizes.get(wanted || (/_(vs|s|l|vl)$/.exec(icon)?.[1] ?? '')) ?? 40;
}

export function shapeSizeOf(display: Display): { width: number; height: number } | undefined {
  if (!display.has('b')) return undefined;
  return { width: positiveArg(display, 'b', 0) ?? 40, height: positiveArg(display, 'b', 1) ?? 24 };
}

/** Of the icon and shape together. */
export function bodySizeOf(display: Display): { width: number; height: number } {
  const [icon, shape] = [iconSizeOf(display), shapeSizeOf(display)];
  return { width: Math.max(icon, shape?.width ?? 0), height: Math.max(icon, shape?.height ?? 0) };
}

export const textWidthOf = (text: string): number => text.length * characterWidth;

/** The room that a node takes, with its label. */
export function footprintOf({ display, label }: DiagramNode, { x, y }: Point): Rect {
  const body = bodySizeOf(display);
  const width = Math.max(body.width, textWidthOf(label));
  return { x: x - width / 2, y: y - body.height / 2, width, height: body.height + labelHeight };
}
