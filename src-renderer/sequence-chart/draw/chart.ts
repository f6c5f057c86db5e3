import type { ChartEvent, Density } from '../../../src-main/contract/eventlogTypes.ts';
import { RULER_HEIGHT } from '../model/axisLayout.ts';
import { interpolate, landmarkFrom, landmarksOf } from '../model/landmarks.ts';
import { drawArrows } from './arrows.ts';
import { Drawing } from './drawing.ts';
import type { Frame, Picture } from './frame.ts';
import { drawRuler } from './ruler.ts';
import { drawTraces } from './traces.ts';

const ROOMY_PIXELS_PER_EVENT = 7;
const REGION_MARGIN = 7;
const FAR_PIXELS = 1e6;

function frameOf(picture: Picture): Frame {
  const { scene, range, width, height, top, spacing, selectedArrow, selectedEvent } = picture;
  const landmarks = landmarksOf(scene);
  const scale = width / (range.to - range.from);
  const pixelOf = (position: number): number => (position - range.from) * scale;
  const inView = landmarkFrom(landmarks, 'x', range.to) - landmarkFrom(landmarks, 'x', range.from);
  return {
    ...picture,
    landmarks,
    drawing: new Drawing(width, height),
    isRoomy: inView * ROOMY_PIXELS_PER_EVENT < width,
    hasSelection: !!selectedArrow || scene.events.some(({ number, relation }) => relation || number === selectedEvent),
    pixelOf,
    pixelOfEvent(number) {
      if (number < landmarks[0]?.number) return -FAR_PIXELS;
      return number <= landmarks.at(-1)!.number ? pixelOf(interpolate(landmarks, 'number', number, 'x')) : FAR_PIXELS;
    },
    yOf: (row) => top + row * spacing + 0.5,
  };
}

function visibleRows({ axes, top, spacing, height }: Frame): number[] {
  const first = Math.max(0, Math.floor(-top / spacing));
  const end = Math.min(axes.length, Math.ceil((height - top) / spacing) + 1);
  return Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at);
}

/** A dynamic module's axis runs from a bar where it is created to a cross where it is deleted. */
function drawAxes(frame: Frame): void {
  const { drawing, pens, width } = frame;
  for (const row of visibleRows(frame)) {
    const { module, isFolded } = frame.axes[row];
    const y = frame.yOf(row);
    const start = module.created === undefined ? -FAR_PIXELS : frame.pixelOfEvent(module.created);
    const end = module.deleted === undefined ? FAR_PIXELS : frame.pixelOfEvent(module.deleted) + 10;
    if (start > width || end < 0) continue;
    drawing.line(isFolded ? pens.foldedAxis : pens.axis, Math.max(0, start), y, Math.min(width, end), y);
    if (start > 0) drawing.line(pens.lifeEnd, start, y - 6, start, y + 6);
    if (end > width) continue;
    drawing.line(pens.lifeEnd, end - 4, y - 4, end + 4, y + 4);
    drawing.line(pens.lifeEnd, end - 4, y + 4, end + 4, y - 4);
  }
}

function drawRegions(frame: Frame): void {
  const { drawing, pens, height, scene, hiddenKinds } = frame;
  const { events } = scene;
  for (let at = 0, start = 0; at < events.length; at++) {
    const event = events[at];
    const x = frame.pixelOf(event.x);
    const before = at > 0 ? frame.pixelOf(events[at - 1].x) : x - 6 * REGION_MARGIN;
    const margin = Math.min(REGION_MARGIN, (x - before) / 3);
    if (event.kind === 'initialization' && !hiddenKinds.includes('initialization'))
      drawing.box(pens.initialization, -FAR_PIXELS, RULER_HEIGHT, x + REGION_MARGIN, height);
    if (event.missingBefore > 0 && (at > 0 || event.rank === 0) && !hiddenKinds.includes('gap')) {
      drawing.box(pens.gap, at > 0 ? before + margin : -FAR_PIXELS, RULER_HEIGHT, x - margin, height);
      const text = at > 0 && frame.isRoomy ? `${event.missingBefore} not recorded` : '';
      drawing.labelIfRoom({ text, x: (before + x) / 2, y: height - 9, color: pens.colors.warning, align: 'center' });
    }
    if (events[at + 1]?.instant === event.instant) continue;
    const left = frame.pixelOf(events[start].x);
    const pad = Math.min(REGION_MARGIN, (x - left) / (at - start) / 3);
    if (x - left > 2 && !hiddenKinds.includes('zeroTime'))
      drawing.box(pens.zeroTime, left - pad, RULER_HEIGHT, x + pad, height);
    start = at + 1;
  }
}

function drawEvent(frame: Frame, event: ChartEvent, x: number, row: number): void {
  const { drawing, pens, isRoomy } = frame;
  const y = frame.yOf(row);
  if (row < 0 || y < RULER_HEIGHT - 4 || y > frame.height + 4) return;
  const isSelected = event.number === frame.selectedEvent || event.number === frame.measure?.event;
  const isEnd = event.number === frame.selectedArrow?.from.event || event.number === frame.selectedArrow?.to.event;
  const isDim = frame.hasSelection && !isSelected && !isEnd && !event.relation;
  const pen = pens.events[event.kind][isDim ? 'dim' : 'plain'];
  const radius = isRoomy ? 3.5 : 2.2;
  const target = { event };
  if (event.kind !== 'initialization') drawing.add(pen, { points: [x, y], radius, target });
  else drawing.add(pen, { points: [x - 5, y, x, y - 5, x + 5, y, x, y + 5], target });
  if (event.relation) drawing.add(pens.halos[event.relation], { points: [x, y], radius: radius * 2.1 });
  if (isSelected) drawing.add(pens.selected, { points: [x, y], radius: radius + 4 });
  if (isRoomy && event.kind !== 'initialization' && !frame.hiddenKinds.includes('number')) {
    const color = isDim ? pens.colors.textFaint : pens.colors.textMuted;
    drawing.labelIfRoom({ text: `#${event.number}`, x: x + 3, y: y + 12, color });
  }
}

function drawEvents(frame: Frame): void {
  const isSelected = ({ number }: ChartEvent): number => Number(number === frame.selectedEvent);
  for (const event of frame.scene.events.toSorted((a, b) => isSelected(b) - isSelected(a))) {
    const x = frame.pixelOf(event.x);
    if (x < -10 || x > frame.width + 10) continue;
    if (event.kind !== 'initialization') drawEvent(frame, event, x, frame.rowOf(event.module));
    else if (!frame.hiddenKinds.includes('initialization')) {
      const existing = visibleRows(frame).filter((row) => frame.axes[row].module.created === undefined);
      for (const row of existing) drawEvent(frame, event, x, row);
    }
  }
}

/** Each axis swells with its events. The root of the count keeps a quiet module visible beside a busy one. */
function drawDensity(frame: Frame, { from, to, bins, rows, counts }: Density): void {
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  const reach = Math.min(22, frame.spacing * 0.42);
  const [left, binWidth] = [frame.pixelOf(from), (frame.pixelOf(to) - frame.pixelOf(from)) / bins];
  const first = Math.max(0, Math.floor(-left / binWidth));
  const end = Math.min(bins, Math.ceil((frame.width - left) / binWidth));
  rows.forEach((module, at) => {
    const row = frame.rowOf(module);
    const y = frame.yOf(row);
    if (row < 0 || y < 0 || y > frame.height + reach) return;
    const halfAt = (bin: number): number => {
      const count = counts[at * bins + bin];
      return count > 0 ? Math.max(1, Math.round(reach * Math.sqrt(count / most))) + 0.5 : 0;
    };
    for (let bin = first, next = first + 1; bin < end; bin = next++) {
      const half = halfAt(bin);
      while (next < end && halfAt(next) === half) next++;
      const [x1, x2] = [Math.round(left + bin * binWidth), Math.round(left + next * binWidth)];
      if (half > 0) frame.drawing.box(frame.pens.density, x1, y - half, x2, y + half);
    }
  });
}

function drawMarkers(frame: Frame): void {
  const { drawing, pens, width, height, selectedEvent, measure } = frame;
  const cursor = (event: number): number => {
    const x = Math.round(frame.pixelOfEvent(event)) + 0.5;
    if (x > 0 && x < width) drawing.line(pens.cursor, x, RULER_HEIGHT, x, height);
    return Math.max(-5, Math.min(width + 5, x));
  };
  for (const x of frame.bookmarks.map(frame.pixelOfEvent))
    if (x > -5 && x < width + 5)
      drawing.line(pens.bookmark, x - 5, RULER_HEIGHT - 7, x + 5, RULER_HEIGHT - 7, x, RULER_HEIGHT + 2);
  if (selectedEvent === undefined) return;
  const from = cursor(selectedEvent);
  if (!measure) return;
  const [to, y] = [cursor(measure.event), height - 22.5];
  drawing.line(pens.measure, from, y - 4, from, y + 4, from, y, to, y, to, y - 4, to, y + 4);
  drawing.labelIfRoom({
    text: `Δt = ${measure.text}`,
    x: (from + to) / 2,
    y: y - 9,
    color: pens.colors.accent,
    align: 'center',
  });
}

/** Labels that come first here win the room. */
export function drawChart(picture: Picture): Drawing {
  const frame = frameOf(picture);
  if (frame.landmarks.length === 0) return frame.drawing;
  drawRuler(frame);
  drawMarkers(frame);
  drawAxes(frame);
  drawRegions(frame);
  drawTraces(frame);
  drawEvents(frame);
  drawArrows(frame);
  if (frame.scene.density) drawDensity(frame, frame.scene.density);
  return frame.drawing;
}
