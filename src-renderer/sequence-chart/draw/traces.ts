import { RULER_HEIGHT } from '../model/axisLayout.ts';
import { interpolate } from '../model/landmarks.ts';
import type { Trace } from '../model/traces.ts';
import type { Frame } from './frame.ts';

const STATE_HEIGHT = 14;
const brief = (value: number): string => String(Number(value.toPrecision(4)));

/** A sample's event places it best, except where the timeline is the time itself. */
function pixelsOf(frame: Frame, { times, events }: Trace): number[] {
  const { landmarks, mode, width } = frame;
  return Array.from(times, (time, at) => {
    const x =
      mode === 'linear'
        ? time
        : events
          ? interpolate(landmarks, 'number', events[at], 'x')
          : interpolate(landmarks, 'time', time, 'x');
    return Math.max(-4, Math.min(width + 4, frame.pixelOf(x)));
  });
}

function label(frame: Frame, text: string, x: number, y: number): void {
  if (y > RULER_HEIGHT + 6) frame.drawing.labelIfRoom({ text, x, y, color: frame.pens.colors.text });
}

function drawStates(frame: Frame, trace: Trace, xs: readonly number[], y: number): void {
  const { values, states } = trace;
  const { states: pens } = frame.pens;
  for (let at = 0, next = 1; at < values.length; at = next++) {
    while (next < values.length && values[next] === values[at]) next++;
    if (!Number.isFinite(values[at])) continue;
    const pen = pens[((Math.round(values[at]) % pens.length) + pens.length) % pens.length];
    frame.drawing.box(pen, xs[at], y - STATE_HEIGHT - 2, xs[next], y - 2);
    const text = states?.get(values[at]) ?? brief(values[at]);
    if (xs[next] - xs[at] > text.length * 6.5 + 12)
      label(frame, text, Math.max(0, xs[at]) + 7, y - 1.5 - STATE_HEIGHT / 2);
  }
}

function drawCurve(frame: Frame, { values, least, most, name }: Trace, xs: readonly number[], y: number): void {
  const height = frame.spacing * 0.62;
  const low = Math.min(0, least);
  let points: number[] = [];
  for (let at = 0; at <= values.length; at++) {
    const level = y - 2 - (height * (values[at] - low)) / (most - low || 1);
    if (Number.isFinite(level)) points.push(xs[at], level, xs[at + 1], level);
    else if (points.length > 0) {
      frame.drawing.add(frame.pens.curve, { points });
      points = [];
    }
  }
  label(frame, `${name}: ${brief(low)} to ${brief(most)}`, 6, y - height - 9);
}

/** Each value holds until the next sample. */
export function drawTraces(frame: Frame): void {
  const end = Math.min(frame.width + 4, frame.pixelOf(frame.scene.extent.to));
  for (const trace of frame.traces) {
    const row = frame.rowOf(trace.module);
    const y = frame.yOf(row);
    if (row < 0 || y < 0 || y > frame.height + frame.spacing) continue;
    const xs = pixelsOf(frame, trace);
    xs.push(Math.max(end, xs.at(-1) ?? end));
    (trace.style === 'states' ? drawStates : drawCurve)(frame, trace, xs, y);
  }
}
