import { Drawing, type Pen } from './drawing.ts';
import type { ArrowStyle, Pens } from './pens.ts';

export const SWATCH = { width: 24, height: 14 };
const MIDDLE = SWATCH.height / 2;

export interface LegendEntry {
  readonly label: string;
  /** What to put in `hiddenKinds` to switch it off, if that can be done. */
  readonly kind?: string;
  draw(swatch: Drawing, pens: Pens): void;
}

const dot = (label: string, pen: (pens: Pens) => Pen, radius = 3.5): LegendEntry => ({
  label,
  draw: (swatch, pens) => swatch.add(pen(pens), { points: [SWATCH.width / 2, MIDDLE], radius }),
});

const arrow = (label: string, kind: ArrowStyle): LegendEntry => ({
  label,
  kind,
  draw(swatch, pens) {
    const { line, head, cross } = pens.arrows[kind].plain;
    const y = MIDDLE + 0.5;
    swatch.line(line, 0, y, 20, y);
    if (kind === 'undelivered') swatch.line(cross, 17, y - 3, 23, y + 3, 20, y, 17, y + 3, 23, y - 3);
    else swatch.line(head, 24, y, 17, y - 2.8, 17, y + 2.8);
  },
});

const region = (label: string, kind: 'zeroTime' | 'gap'): LegendEntry => ({
  label,
  kind,
  draw: (swatch, pens) => swatch.box({ ...pens[kind], opacity: 2 * pens[kind].opacity }, 4, 0, 20, SWATCH.height),
});

export const legend: readonly LegendEntry[] = [
  dot('Event', (pens) => pens.events.message.plain),
  dot('Timer event', (pens) => pens.events.self.plain),
  {
    label: 'Initialization',
    kind: 'initialization',
    draw: (swatch, pens) => swatch.line(pens.events.initialization.plain, 7, MIDDLE, 12, 2, 17, MIDDLE, 12, 12),
  },
  arrow('Send', 'send'),
  arrow('Direct send', 'direct'),
  arrow('Self-message', 'self'),
  arrow('Reuse', 'reuse'),
  arrow('Method call', 'call'),
  arrow('Via hidden events', 'hidden'),
  arrow('Cancelled or lost', 'undelivered'),
  {
    label: 'Transmission',
    kind: 'band',
    draw: (swatch, pens) => swatch.line({ ...pens.arrows.send.plain.band, opacity: 0.3 }, 2, 0, 16, 0, 22, 14, 8, 14),
  },
  region('Zero time', 'zeroTime'),
  region('Not recorded', 'gap'),
  dot('Cause', (pens) => pens.halos.cause, 6),
  dot('Consequence', (pens) => pens.halos.consequence, 6),
];

export function drawSwatch(entry: LegendEntry, pens: Pens): Drawing {
  const swatch = new Drawing(SWATCH.width, SWATCH.height);
  entry.draw(swatch, pens);
  return swatch;
}

/** For an exported picture, in as many lines as the width needs. */
export function drawLegend(pens: Pens, hiddenKinds: readonly string[], width: number): Drawing {
  let [x, y] = [10, 8];
  const placed = legend
    .filter(({ kind }) => !kind || !hiddenKinds.includes(kind))
    .map((entry) => {
      const length = SWATCH.width + entry.label.length * 6 + 18;
      if (x + length > width) [x, y] = [10, y + 20];
      x += length;
      return { entry, x: x - length, y };
    });
  const drawing = new Drawing(width, y + 24);
  for (const { entry, x, y } of placed) {
    drawing.insets.push({ x, y, drawing: drawSwatch(entry, pens) });
    drawing.labels.push({ text: entry.label, x: x + SWATCH.width + 4, y: y + MIDDLE, color: pens.colors.textMuted });
  }
  return drawing;
}
