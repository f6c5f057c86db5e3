import { RULER_HEIGHT } from '../model/axisLayout.ts';
import { interpolate } from '../model/landmarks.ts';
import { formatTime } from '../model/time.ts';
import type { Frame } from './frame.ts';

const LEAST_TICK_PIXELS = 120;

/** The least of 1, 2 and 5 times a power of ten that is at least the given size. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= size * (1 - 1e-9))!;
}

function tickText({ mode, landmarks }: Frame, position: number, step: number): string {
  if (mode === 'linear') return formatTime(position, step);
  const timeAt = (x: number): number => interpolate(landmarks, 'x', x, 'time');
  const time = timeAt(position);
  const distances = [time - timeAt(position - step), timeAt(position + step) - time].filter((distance) => distance > 0);
  const text = formatTime(time, Math.min(...distances, time) / (distances.length > 0 ? 20 : 1e6));
  return mode === 'nonlinear' ? text : `#${Math.round(interpolate(landmarks, 'x', position, 'number'))} · ${text}`;
}

export function drawRuler(frame: Frame): void {
  const { drawing, pens, range, width, height, mode, scene } = frame;
  drawing.box(pens.ruler, 0, 0, width, RULER_HEIGHT);
  drawing.line(pens.tick, 0, RULER_HEIGHT - 0.5, width, RULER_HEIGHT - 0.5);
  const wanted = roundStep(((range.to - range.from) * LEAST_TICK_PIXELS) / width);
  const step = mode === 'linear' ? wanted : Math.max(1, wanted);
  const [first, last] = mode === 'linear' ? [0, Infinity] : [scene.extent.from, scene.extent.to];
  const start = Math.max(Math.ceil(first / step), Math.floor(range.from / step));
  for (let tick = start; tick < start + width / 50 && tick * step <= Math.min(last, range.to); tick++) {
    const x = Math.round(frame.pixelOf(tick * step)) + 0.5;
    drawing.line(pens.grid, x, RULER_HEIGHT, x, height);
    drawing.line(pens.tick, x, 7, x, RULER_HEIGHT);
    drawing.labelIfRoom({ text: tickText(frame, tick * step, step), x: x + 5, y: 13, color: pens.colors.textMuted });
  }
}
