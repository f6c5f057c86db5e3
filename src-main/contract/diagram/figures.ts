// How display tags look, as SVG attributes. The IDE's diagrams and the documentation's pictures both draw from these.
import type { DiagramNode, Display } from '../diagram.ts';
import { asInk, asWash, colorArg, numberArg, positiveArg, textArg } from './displayTags.ts';
import { around, type Point, type Rect } from './geometry.ts';
import { type Glyph, iconFor } from './icons.ts';
import { shapeSizeOf } from './nodeMetrics.ts';
import type { SceneLink, SceneNode } from './scene.ts';

type Paint = Readonly<Partial<Record<'fill' | 'stroke', string> & Record<'strokeWidth', number>>>;

interface Label extends Point {
  readonly style: { readonly textAnchor?: 'start' | 'middle' | 'end'; readonly fill?: string };
}

export const pathThrough = (points: readonly Point[]): string => `M${points.map(({ x, y }) => `${x} ${y}`).join('L')}`;

/** A hyphen asks for no fill at all. */
const fillOf = (display: Display, tag: string, index: number, percent: number, usual?: string): string | undefined =>
  textArg(display, tag, index) === '-' ? 'transparent' : asWash(colorArg(display, tag, index) ?? usual, percent);

export function framePaintOf(display: Display): Paint {
  return {
    fill: fillOf(display, 'bgb', 2, 14),
    stroke: asWash(colorArg(display, 'bgb', 3), 50),
    strokeWidth: numberArg(display, 'bgb', 4),
  };
}

/** Centred on the origin. */
export function shapeOf(display: Display): (Rect & { rx: number; ry: number; style: Paint }) | undefined {
  const size = shapeSizeOf(display);
  if (!size) return undefined;
  const isOval = textArg(display, 'b', 2).startsWith('o');
  return {
    ...around({ x: 0, y: 0 }, size.width, size.height),
    rx: isOval ? size.width / 2 : 3,
    ry: isOval ? size.height / 2 : 3,
    style: {
      fill: fillOf(display, 'b', 3, 45, 'var(--series-1)'),
      stroke: asInk(colorArg(display, 'b', 4)) ?? 'var(--text-muted)',
      strokeWidth: numberArg(display, 'b', 5) ?? 1.5,
    },
  };
}

/** The `t` tag of a node whose body, centred on the origin, has that corner. */
export function noteLinesOf(display: Display, { x, y }: Point): (Label & { text: string })[] {
  const lines = textArg(display, 't', 0).split('\n').filter(Boolean);
  const side = textArg(display, 't', 1)[0];
  const place = side === 'l' ? { x: x - 6, y: 4 } : side === 'r' ? { x: 6 - x, y: 4 } : { x: 0, y: y - 6 };
  const textAnchor = side === 'l' ? 'end' : side === 'r' ? 'start' : 'middle';
  const style = { textAnchor, fill: asInk(colorArg(display, 't', 2)) ?? 'var(--accent)' } as const;
  const above = (lines.length - 1) / (textAnchor === 'middle' ? 1 : 2);
  return lines.map((text, index) => ({ text, x: place.x, y: place.y + (index - above) * 14, style }));
}

export function tooltipOf({ tooltip, display, isInherited }: DiagramNode): string {
  return [tooltip, textArg(display, 'tt', 0), isInherited && 'Inherited'].filter(Boolean).join('\n');
}

interface IconLook {
  readonly glyph: Glyph;
  readonly color: string;
  readonly tile: Paint;
  readonly tint?: string;
  readonly percent: number;
}

export function iconLookOf(
  display: Display,
  tag: 'i' | 'i2',
  isCompound?: boolean,
  color = colorArg(display, tag, 1),
): IconLook {
  const { glyph, tone } = iconFor(textArg(display, tag, 0), isCompound);
  const percent = Math.max(0, Math.min(100, numberArg(display, tag, 2) ?? 30));
  const tint = percent > 0 ? color : undefined;
  const wash = (share: number): string => `color-mix(in srgb, currentColor ${share}%, var(--surface))`;
  const tile = { fill: wash(tint ? 4 + percent * 0.4 : 13), stroke: wash(60) };
  return { glyph, color: asInk(tint) ?? `var(--${tone})`, tile, tint, percent };
}

/** For the group that holds a glyph, on a tile of this size around the origin. */
export function glyphPenOf(size: number): Record<string, string | number> {
  return {
    transform: `scale(${size / 40}) translate(-12 -12)`,
    fill: 'none',
    stroke: 'currentColor',
    'stroke-width': 1.7,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    'stroke-dasharray': 'none',
  };
}

export function rangesOf(
  { center, node: { display } }: SceneNode,
  scale: number,
): { cx: number; cy: number; r: number; style: Paint }[] {
  return [...display.keys()]
    .filter((tag) => /^r\d*$/.test(tag) && positiveArg(display, tag, 0))
    .map((tag) => ({
      cx: center.x,
      cy: center.y,
      r: positiveArg(display, tag, 0)! * scale,
      style: {
        fill: colorArg(display, tag, 1) ?? 'none',
        stroke: asInk(colorArg(display, tag, 2)) ?? 'var(--text-faint)',
        strokeWidth: numberArg(display, tag, 3) ?? 1,
      },
    }));
}

export function arrowheadOf(points: readonly Point[], lineWidth: number): string {
  const [from, tip] = points.slice(-2);
  const angle = Math.atan2(tip.y - from.y, tip.x - from.x);
  const size = 7 + lineWidth;
  const barb = (turn: number): Point => ({
    x: tip.x - size * Math.cos(angle + turn),
    y: tip.y - size * Math.sin(angle + turn),
  });
  return `${pathThrough([tip, barb(0.38), barb(-0.38)])}Z`;
}

export function lineOf({ link }: SceneLink): { width: number; dashes: string; color?: string } {
  const style = textArg(link.display, 'ls', 2);
  return {
    width: Math.min(20, Math.max(0, numberArg(link.display, 'ls', 1) ?? 1.25)),
    dashes: style.startsWith('da') || link.isUncertain ? '6 4' : style.startsWith('d') ? '1.5 4' : 'none',
    color: asInk(colorArg(link.display, 'ls', 0)),
  };
}

/** Where the `t` tag of a link goes. */
export function linkNoteOf({ points: [from, to], link: { display } }: SceneLink): Label {
  const side = textArg(display, 't', 1)[0];
  const share = side === 'l' ? 0.2 : side === 'r' ? 0.8 : 0.5;
  const style = { fill: asInk(colorArg(display, 't', 2)) };
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share - 5, style };
}

export function portLabelOf({ x, y, outward }: NonNullable<SceneLink['port']>): Label {
  const textAnchor = outward.x < 0 ? 'end' : outward.x > 0 ? 'start' : 'middle';
  return { x: x + outward.x * 7, y: y + 4 + outward.y * 12, style: { textAnchor } };
}
