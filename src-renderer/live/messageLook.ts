import type { Display } from '../../src-main/contract/diagram.ts';
import { colorArg, numberArg, positiveArg, textArg } from '../../src-main/contract/diagram/displayTags.ts';
import { shapeOf } from '../../src-main/contract/diagram/figures.ts';
import { iconSizeOf } from '../../src-main/contract/diagram/nodeMetrics.ts';
import { kindColor } from './looks.ts';

const SHAPE_SIZE = 10;
/** Of the size that the same icon has on a module. */
const ICON_SHARE = 0.5;

export interface MessageLook {
  readonly color: string;
  readonly tooltip: string;
  /** With neither a shape nor an icon, it is a dot. */
  readonly shape?: ReturnType<typeof shapeOf>;
  readonly icon?: { readonly display: Display; readonly size: number; readonly tint?: string };
}

/** What a message's display string asks for. In it, `kind` is the colour of the message's kind. */
export function messageLookOf(display: Display, kind: number): MessageLook {
  const color = kindColor(kind);
  const paint = (tag: string, index: number): string | undefined => {
    const text = textArg(display, tag, index);
    return text === 'kind' ? color : text === '-' ? 'transparent' : colorArg(display, tag, index);
  };
  const look = { color, tooltip: textArg(display, 'tt', 0) };
  if (display.has('b')) {
    const size = [0, 1].map((index) => `${positiveArg(display, 'b', index) ?? SHAPE_SIZE}`);
    const style = {
      fill: paint('b', 3) ?? paint('o', 0) ?? color,
      stroke: paint('b', 4) ?? paint('o', 1) ?? 'var(--surface)',
      strokeWidth: numberArg(display, 'b', 5) ?? numberArg(display, 'o', 2) ?? 1,
    };
    return { ...look, shape: { ...shapeOf(new Map([['b', [...size, textArg(display, 'b', 2)]]]))!, style } };
  }
  if (!textArg(display, 'i', 0)) return look;
  return { ...look, icon: { display, size: ICON_SHARE * iconSizeOf(display), tint: paint('i', 1) } };
}
