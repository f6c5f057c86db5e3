import type { ThemeColors } from '../../workbench/index.ts';
import { type Drawing, type Figure, FONT_SIZE, type Pen, type Target } from './drawing.ts';

const anchors = { center: 'middle', right: 'end' };
const short = (value: number): number => Math.round(value * 100) / 100;

/** XML has no way to hold most control characters. */
function escape(text: string): string {
  return text.replace(/[<>&"]/g, (letter) => `&#${letter.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ' ');
}

function element(name: string, attributes: Record<string, string | number | undefined>, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? short(value) : escape(value!)}"`);
  return `<${name}${written.join('')}${content ? `>${content}</${name}>` : '/>'}`;
}

function titleOf(target: Target): string {
  if ('event' in target) return `#${target.event.number}`;
  const { kind, name, from, to } = target.arrow;
  return `${kind} ${name}: #${from.event ?? '?'} to #${to.event ?? '?'}`;
}

function figureElement({ fill }: Pen, { points, radius, target }: Figure): string {
  const title = target ? element('title', {}, escape(titleOf(target))) : '';
  if (radius) return element('circle', { cx: points[0], cy: points[1], r: radius }, title);
  return element(fill ? 'polygon' : 'polyline', { points: points.map(short).join(' ') }, title);
}

function contentOf(drawing: Drawing): string {
  const insets = drawing.insets.map(({ x, y, drawing: inset }) =>
    element('svg', { x, y, width: inset.width, height: inset.height }, contentOf(inset)),
  );
  const groups = drawing.layers().map(([pen, figures]) => {
    const style = {
      fill: pen.fill ?? 'none',
      stroke: pen.stroke,
      'stroke-width': pen.width,
      'stroke-dasharray': pen.dash?.join(' '),
      'fill-opacity': pen.opacity,
      'stroke-opacity': pen.opacity,
    };
    return element('g', style, figures.map((figure) => figureElement(pen, figure)).join('\n'));
  });
  const labels = drawing.labels.map(({ text, x, y, color, align }) =>
    element('text', { x, y: y + FONT_SIZE * 0.35, fill: color, 'text-anchor': align && anchors[align] }, escape(text)),
  );
  return [...insets, ...groups, ...labels].join('\n');
}

/** Events and arrows have titles, which a browser shows as tooltips. */
export function toSvg(drawing: Drawing, colors: ThemeColors): string {
  const { width, height } = drawing;
  const page = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${short(width)} ${short(height)}` };
  const content = element('rect', { width, height, fill: colors.surface }) + contentOf(drawing);
  return `${element('svg', { ...page, 'font-family': colors.font, 'font-size': FONT_SIZE }, content)}\n`;
}
