import type { ChartArrow } from '../../../src-main/contract/eventlogTypes.ts';
import { RULER_HEIGHT } from '../model/axisLayout.ts';
import type { Frame } from './frame.ts';
import type { ArrowPens, ArrowStyle, Emphasis } from './pens.ts';

const HEAD_LENGTH = 7;
const EVENT_CLEARANCE = 4;
const STUB_LENGTH = 34;
const CALL_SPACING = 7;
const FAR_PIXELS = 1e5;
const MAX_BAND_COVER = 1;
/** In widths of the picture. A longer arrow would lie along the axes, so only its two ends are drawn. */
const LONGEST_ARC = 1.2;
const LONGEST_LINE = 4;

interface Stroke {
  readonly frame: Frame;
  readonly arrow: ChartArrow;
  readonly pens: ArrowPens;
  readonly isNamed: boolean;
  readonly hasFullBand: boolean;
}

function styleOf({ kind, outcome, hiddenEvents }: ChartArrow): ArrowStyle {
  return hiddenEvents > 0 ? 'hidden' : outcome === 'cancelled' || outcome === 'lost' ? 'undelivered' : kind;
}

function isSameArrow(a: ChartArrow, b: ChartArrow): boolean {
  return a.offset === b.offset && a.kind === b.kind && a.from.event === b.from.event && a.to.event === b.to.event;
}

function emphasisOf({ hasSelection, selectedArrow }: Frame, arrow: ChartArrow): Emphasis {
  if (!hasSelection) return 'plain';
  if (!selectedArrow) return arrow.relation ? 'lit' : 'dim';
  if (isSameArrow(arrow, selectedArrow)) return 'lit';
  return arrow.packet >= 0 && arrow.packet === selectedArrow.packet ? 'plain' : 'dim';
}

/** Ends a line in a head, or in a cross if the message never arrives. */
function finish({ frame, arrow, pens }: Stroke, points: number[]): void {
  const { drawing } = frame;
  drawing.add(pens.line, { points, target: { arrow } });
  const [x, y] = points.slice(-2);
  if (x < -HEAD_LENGTH || x > frame.width + HEAD_LENGTH) return;
  if (styleOf(arrow) === 'undelivered') {
    drawing.line(pens.cross, x - 3, y - 3, x + 3, y + 3);
    return drawing.line(pens.cross, x - 3, y + 3, x + 3, y - 3);
  }
  let at = points.length - 4;
  while (at > 0 && Math.hypot(x - points[at], y - points[at + 1]) < HEAD_LENGTH + EVENT_CLEARANCE) at -= 2;
  const length = Math.hypot(x - points[at], y - points[at + 1]);
  if (length < HEAD_LENGTH) return;
  const [dx, dy] = [(x - points[at]) / length, (y - points[at + 1]) / length];
  const clearance = arrow.to.event === undefined || arrow.kind === 'call' ? 0 : EVENT_CLEARANCE;
  const [tipX, tipY] = [x - dx * clearance, y - dy * clearance];
  const [baseX, baseY] = [tipX - dx * HEAD_LENGTH, tipY - dy * HEAD_LENGTH];
  drawing.line(pens.head, tipX, tipY, baseX - dy * 2.8, baseY + dx * 2.8, baseX + dy * 2.8, baseY - dx * 2.8);
}

function name({ frame, arrow, pens, isNamed }: Stroke, x: number, y: number, align?: 'center' | 'right'): void {
  if (!isNamed || y < RULER_HEIGHT + 6) return;
  const text = arrow.hiddenEvents > 0 ? `${arrow.name} (${arrow.hiddenEvents} hidden)` : arrow.name;
  frame.drawing.labelIfRoom({ text, x, y, color: pens.color, align });
}

function drawLine(stroke: Stroke, x1: number, y1: number, x2: number, y2: number): void {
  const { width, height, spacing } = stroke.frame;
  // Cut to the picture: dashes cost by their number, seen or not.
  const margin = 2 * HEAD_LENGTH;
  const within = (from: number, to: number, limit: number): number[] =>
    from === to
      ? [0, 1]
      : [(-margin - from) / (to - from), (limit + margin - from) / (to - from)].sort((a, b) => a - b);
  const [[left, right], [top, bottom]] = [within(x1, x2, width), within(y1, y2, height)];
  const [start, end] = [Math.max(0, left, top), Math.min(1, right, bottom)];
  if (start >= end) return;
  const pointAt = (share: number): [number, number] => [x1 + (x2 - x1) * share, y1 + (y2 - y1) * share];
  finish(stroke, [...pointAt(start), ...pointAt(end)]);
  // Between the first two axes that it crosses, where no axis runs through the name.
  const [x, y] = pointAt(Math.min(1, spacing / 2 / Math.abs(y2 - y1)));
  name(stroke, x + 5, y + (y2 > y1 ? -3 : 3));
}

function drawArc(stroke: Stroke, x1: number, x2: number, y: number, side: number): void {
  const length = x2 - x1;
  if (length < 2) return;
  const rise = side * Math.min(stroke.frame.spacing * (side < 0 ? 0.5 : 0.3), 5 + 2 * Math.sqrt(length));
  const steps = Math.min(24, 4 + Math.ceil(length / 8));
  const points: number[] = [];
  for (let step = 0; step <= steps; step++) {
    const angle = (Math.PI * step) / steps;
    points.push(x1 + (length * (1 - Math.cos(angle))) / 2, y + rise * Math.sin(angle));
  }
  finish(stroke, points);
  if (length > 24 && stroke.arrow.kind !== 'reuse') name(stroke, (x1 + x2) / 2, y + rise + side * 7, 'center');
}

/** The start (1) or the end (-1) of an arrow whose other end is far away or unknown. */
function drawStub(stroke: Stroke, x: number, y: number, way: 1 | -1, side: number): void {
  const { frame, arrow, pens } = stroke;
  if (x < -2 * STUB_LENGTH || x > frame.width + 2 * STUB_LENGTH) return;
  const rise = side * Math.min(16, frame.spacing * 0.4);
  const [outerX, outerY] = [x + way * STUB_LENGTH, y + rise];
  const bend = [x + way * STUB_LENGTH * 0.35, y + rise * 0.75];
  if (way < 0) finish(stroke, [outerX, outerY, ...bend, x, y]);
  else if (arrow.outcome === 'lost') finish(stroke, [x, y, ...bend, outerX, outerY]);
  else frame.drawing.add(pens.line, { points: [x, y, ...bend, outerX, outerY], target: { arrow } });
  if (arrow.outcome !== 'lost') frame.drawing.line(pens.trail, outerX, outerY, outerX + way * 18, outerY);
  if (arrow.kind !== 'reuse') name(stroke, x + way * 14, outerY + side * 7, way < 0 ? 'right' : undefined);
}

/** Where bands would pile up, one shrinks to a bar beside each axis: the sending, and the receiving. */
function drawBand({ frame, arrow, pens, hasFullBand }: Stroke, y1: number, y2: number): void {
  const xs = arrow.band!.map((position) => Math.max(-FAR_PIXELS, Math.min(FAR_PIXELS, frame.pixelOf(position))));
  if (Math.max(xs[1] - xs[0], xs[2] - xs[3]) < 2 || xs[2] < 0 || xs[0] > frame.width) return;
  if (hasFullBand)
    return frame.drawing.add(pens.band, { points: [xs[0], y1, xs[1], y1, xs[2], y2, xs[3], y2], target: { arrow } });
  const bar = (from: number, to: number, y: number, side: number): void => {
    if (y > 0 && y < frame.height)
      frame.drawing.box(pens.bar, Math.round(from), y + side * 0.5, Math.round(to), y + side * 4.5);
  };
  bar(xs[0], xs[1], y1, Math.sign(y2 - y1));
  bar(xs[3], xs[2], y2, Math.sign(y1 - y2));
}

/** How many times over the bands would cover the picture. It is taken over the whole scene, so it holds while panning. */
function bandCover({ scene, rowOf, axes }: Frame): number {
  let area = 0;
  for (const { band, from, to } of scene.arrows) {
    const [fromRow, toRow] = [rowOf(from.module), rowOf(to.module)];
    if (band && fromRow >= 0 && toRow >= 0) area += (band[1] - band[0]) * Math.abs(fromRow - toRow);
  }
  return area / (axes.length * (scene.events.at(-1)!.x - scene.events[0].x));
}

function drawArrow(stroke: Stroke, callOrder: number): void {
  const { frame, arrow } = stroke;
  const [fromRow, toRow] = [frame.rowOf(arrow.from.module), frame.rowOf(arrow.to.module)];
  const [x1, x2] = [frame.pixelOf(arrow.from.x), frame.pixelOf(arrow.to.x)];
  const [y1, y2] = [frame.yOf(fromRow), frame.yOf(toRow)];
  const side = arrow.kind === 'reuse' && arrow.hiddenEvents === 0 ? 1 : -1;
  if (arrow.kind === 'call') {
    const x = x1 + CALL_SPACING * callOrder;
    if (fromRow >= 0 && toRow >= 0 && fromRow !== toRow && x > 0 && x < frame.width) drawLine(stroke, x, y1, x, y2);
    return;
  }
  if (fromRow < 0 || toRow < 0) {
    if (fromRow >= 0) drawStub(stroke, x1, y1, 1, 1);
    if (toRow >= 0 && arrow.kind !== 'reuse') drawStub(stroke, x2, y2, -1, side);
    return;
  }
  // Only the linear timeline has a place for a time after the last event.
  if (arrow.outcome === 'pending' && frame.mode !== 'linear')
    return drawStub(stroke, x1, y1, 1, Math.sign(y2 - y1) || side);
  if (Math.max(y1, y2) < -frame.spacing || Math.min(y1, y2) > frame.height + frame.spacing) return;
  if (arrow.band && fromRow !== toRow && !frame.hiddenKinds.includes('band')) drawBand(stroke, y1, y2);
  if (x2 < -STUB_LENGTH || x1 > frame.width + STUB_LENGTH) return;
  if (x2 - x1 > frame.width * (fromRow === toRow ? LONGEST_ARC : LONGEST_LINE)) {
    drawStub(stroke, x1, y1, 1, Math.sign(y2 - y1) || side);
    drawStub(stroke, x2, y2, -1, Math.sign(y1 - y2) || side);
  } else if (fromRow === toRow) drawArc(stroke, x1, x2, y1, side);
  else drawLine(stroke, x1, y1, x2, y2);
}

export function drawArrows(frame: Frame): void {
  if (frame.scene.events.length === 0) return;
  const hasRoomForBands = bandCover(frame) <= MAX_BAND_COVER;
  const calls = new Map<number | undefined, number>();
  const showsNames = !frame.hiddenKinds.includes('name');
  for (const arrow of frame.scene.arrows) {
    const style = styleOf(arrow);
    if (frame.hiddenKinds.includes(style)) continue;
    if (style === 'call') calls.set(arrow.from.event, (calls.get(arrow.from.event) ?? 0) + 1);
    const emphasis = emphasisOf(frame, arrow);
    const isNamed = showsNames && frame.isRoomy && (emphasis !== 'dim' || style === 'call');
    const pens = frame.pens.arrows[style][emphasis];
    const isOwn = frame.selectedArrow
      ? emphasis === 'lit'
      : [arrow.from.event, arrow.to.event].includes(frame.selectedEvent ?? -1);
    drawArrow(
      { frame, arrow, pens, isNamed, hasFullBand: hasRoomForBands || isOwn },
      style === 'call' ? calls.get(arrow.from.event)! : 0,
    );
  }
}
