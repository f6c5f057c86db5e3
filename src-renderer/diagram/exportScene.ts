import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { grown, type Rect, union } from '../../src-main/contract/diagram/geometry.ts';

const margin = 8;
const pngScale = 2;
const maxPngSide = 12_000;
// prettier-ignore
const inheritedStyles = [
  'fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-dasharray', 'stroke-linecap', 'stroke-linejoin',
  'paint-order', 'font-size', 'font-style', 'text-anchor',
];

/** Mixed colours are computed as `color(srgb …)`, which few programs besides browsers read. */
function portable(value: string): string {
  const channels = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(value)?.slice(1);
  if (channels) return `rgb(${channels.map((channel) => Math.round(Number(channel) * 255)).join(', ')})`;
  return value === 'rgba(0, 0, 0, 0)' ? 'none' : value.replace(/^url\("(.*)"\)$/, 'url($1)');
}

/** A copy that needs no style sheet, without the marks of selection and problems. */
function standalone(source: Element, outer?: CSSStyleDeclaration): Element {
  const copy = source.cloneNode() as Element;
  for (const name of copy.getAttributeNames())
    if (/^(data-|aria-|(class|style|role)$)/.test(name)) copy.removeAttribute(name);
  const style = getComputedStyle(source);
  for (const name of inheritedStyles) {
    const value = style.getPropertyValue(name);
    if (value !== outer?.getPropertyValue(name)) copy.setAttribute(name, portable(value));
  }
  if (style.opacity !== '1') copy.setAttribute('opacity', style.opacity);
  for (const child of source.childNodes) {
    if (child instanceof Text) copy.append(child.data);
    else if (child instanceof Element && !child.matches('.halo, .problem')) copy.append(standalone(child, style));
  }
  return copy;
}

/** The scene that a `DiagramView` shows in `canvas`, whole and in the present theme, as a file. */
export async function exportScene(canvas: Element, bounds: Rect, format: 'svg' | 'png'): Promise<Blob> {
  const drawn = canvas.querySelector<SVGGElement>('.scene')!;
  const { x, y, width, height } = grown(union([bounds, drawn.getBBox()]), margin);
  const svg = document.createElementNS('http://www.w3.org/2000/svg', 'svg');
  const fonts = 'Inter, Helvetica, Arial, sans-serif';
  const attributes = { viewBox: `${x} ${y} ${width} ${height}`, width, height, 'font-family': fonts };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, String(value));
  // The copy has all its detail at any zoom.
  const layer = drawn.closest('.scene-layer')!;
  const wasFar = layer.classList.contains('far');
  layer.classList.remove('far');
  svg.append(standalone(drawn));
  layer.classList.toggle('far', wasFar);
  const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: 'image/svg+xml' });
  if (format === 'svg') return file;

  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(pngScale, maxPngSide / Math.max(width, height));
  const sheet = Object.assign(document.createElement('canvas'), { width: width * scale, height: height * scale });
  sheet.getContext('2d')!.drawImage(image, 0, 0, sheet.width, sheet.height);
  const png = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve));
  if (png) return png;
  throw new InputError({ severity: 'error', message: 'The diagram is too large for a PNG. Export it as SVG.' });
}
