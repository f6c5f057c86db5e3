import type { ArrowKind } from '../../../src-main/contract/eventlogTypes.ts';
import type { ThemeColors } from '../../workbench/index.ts';
import type { Pen } from './drawing.ts';

const Layer = { region: 0, grid: 1, band: 2, axis: 3, arrow: 4, litArrow: 5, halo: 6, event: 7, ruler: 8, top: 9 };

/** While something is selected, what belongs to it is lit and the rest is dim. */
export type Emphasis = 'dim' | 'plain' | 'lit';
export type ArrowStyle = ArrowKind | 'hidden' | 'undelivered';

export interface ArrowPens {
  readonly color: string;
  readonly line: Pen;
  /** For the part that only points the way to a far end. */
  readonly trail: Pen;
  readonly head: Pen;
  readonly cross: Pen;
  readonly band: Pen;
  readonly bar: Pen;
}

function byEmphasis<Value>(make: (opacity: number, emphasis: Emphasis) => Value): Record<Emphasis, Value> {
  return { dim: make(0.38, 'dim'), plain: make(1, 'plain'), lit: make(1, 'lit') };
}

/** Each kind has a dash as well as a colour, for print and for colour blindness. */
function arrowPens(color: string, dash?: readonly number[]): Record<Emphasis, ArrowPens> {
  return byEmphasis((opacity, emphasis) => {
    const [layer, width] = emphasis === 'lit' ? [Layer.litArrow, 2] : [Layer.arrow, 1];
    return {
      color,
      line: { layer, stroke: color, width, dash, opacity },
      trail: { layer, stroke: color, width: 1, dash: [1, 3], opacity },
      cross: { layer, stroke: color, width: 1.5, opacity },
      head: { layer, fill: color, opacity },
      band: { layer: Layer.band, fill: color, opacity: opacity * 0.14 },
      bar: { layer: Layer.band, fill: color, opacity: opacity * 0.25 },
    };
  });
}

function createPens(colors: ThemeColors) {
  const [blue, orange, green, pink, red, , violet, grey] = colors.series;
  return {
    colors,
    arrows: {
      send: arrowPens(blue),
      direct: arrowPens(red, [9, 3]),
      self: arrowPens(green),
      reuse: arrowPens(pink, [2, 3]),
      call: arrowPens(violet, [4, 2]),
      hidden: arrowPens(grey, [7, 3, 2, 3]),
      undelivered: arrowPens(colors.textFaint, [3, 3]),
    } satisfies Record<ArrowStyle, unknown>,
    events: {
      message: byEmphasis((opacity): Pen => ({ layer: Layer.event, fill: colors.text, opacity })),
      self: byEmphasis((opacity): Pen => ({
        layer: Layer.event,
        fill: colors.surface,
        stroke: green,
        width: 1.5,
        opacity,
      })),
      initialization: byEmphasis((opacity): Pen => ({ layer: Layer.event, fill: violet, opacity })),
    },
    halos: {
      cause: { layer: Layer.halo, fill: orange, opacity: 0.55 },
      consequence: { layer: Layer.halo, fill: colors.accent, opacity: 0.55 },
    },
    selected: { layer: Layer.event, stroke: colors.accent, width: 2 },
    axis: { layer: Layer.axis, stroke: colors.borderStrong },
    foldedAxis: { layer: Layer.axis, stroke: colors.borderStrong, width: 3 },
    lifeEnd: { layer: Layer.axis, stroke: colors.textMuted, width: 1.5 },
    grid: { layer: Layer.grid, stroke: colors.grid },
    initialization: { layer: Layer.region, fill: violet, opacity: 0.09 },
    zeroTime: { layer: Layer.region, fill: grey, opacity: 0.1 },
    gap: { layer: Layer.region, fill: colors.warning, opacity: 0.16 },
    density: { layer: Layer.arrow, fill: blue, opacity: 0.75 },
    curve: { layer: Layer.axis, stroke: orange, width: 1.5 },
    states: colors.series.map((fill): Pen => ({ layer: Layer.band, fill, opacity: 0.55 })),
    ruler: { layer: Layer.ruler, fill: colors.panel },
    tick: { layer: Layer.top, stroke: colors.borderStrong },
    cursor: { layer: Layer.grid, stroke: colors.accent, opacity: 0.45 },
    measure: { layer: Layer.top, stroke: colors.accent },
    bookmark: { layer: Layer.top, fill: colors.warning },
  };
}

export type Pens = ReturnType<typeof createPens>;

const known = new WeakMap<ThemeColors, Pens>();

export function pensFor(colors: ThemeColors): Pens {
  if (!known.has(colors)) known.set(colors, createPens(colors));
  return known.get(colors)!;
}
