import colorNames from 'color-name';
import type { Display } from '../diagram.ts';

/** Coordinates beyond this are mistakes, and would leave nothing else visible. */
const maxMagnitude = 1e7;

export function textArg(display: Display, tag: string, index: number): string {
  return display.get(tag)?.[index]?.trim() ?? '';
}

/** `undefined` if it is missing, or is a `$parameter` without a value. */
export function numberArg(display: Display, tag: string, index: number): number | undefined {
  const value = Number.parseFloat(textArg(display, tag, index));
  return Math.abs(value) <= maxMagnitude ? value : undefined;
}

export function positiveArg(display: Display, tag: string, index: number): number | undefined {
  const value = numberArg(display, tag, index);
  return value !== undefined && value > 0 ? value : undefined;
}

/** X11's names that CSS lacks. */
const otherColors = new Map([
  ['navyblue', '#000080'],
  ['lightgoldenrod', '#eedd82'],
  ['lightslateblue', '#8470ff'],
  ['violetred', '#d02090'],
  ['transparent', 'transparent'],
]);

/** A CSS colour for a name, `#rgb`, `#rrggbb` or `@hhssbb`. X11's numbered shades, such as `grey82` and `red3`, are included. */
export function colorArg(display: Display, tag: string, index: number): string | undefined {
  const text = textArg(display, tag, index).toLowerCase().replaceAll(' ', '');
  if (/^#(?:[\da-f]{3}){1,2}$/.test(text)) return text;
  if (/^@[\da-f]{6}$/.test(text)) {
    const [hue, saturation, brightness] = [1, 3, 5].map((at) => Number.parseInt(text.slice(at, at + 2), 16) / 255);
    return `hwb(${hue * 360} ${(1 - saturation) * brightness * 100}% ${(1 - brightness) * 100}%)`;
  }
  const [, name, shade] = /^([a-z]+)(\d{0,3})$/.exec(text) ?? [];
  if (shade && /^gr[ae]y$/.test(name)) return `hsl(0 0% ${shade}%)`;
  const color = Object.hasOwn(colorNames, name ?? '') ? name : otherColors.get(name);
  const strength = { 2: 93, 3: 80, 4: 55 }[shade];
  return color && strength ? `color-mix(in srgb, ${color} ${strength}%, black)` : color;
}

// Models choose their colours for a light canvas, so they are blended with the theme's to stay legible in both.
export const asInk = (color: string | undefined): string | undefined =>
  color && `color-mix(in srgb, ${color} 65%, var(--text))`;
export const asWash = (color: string | undefined, percent = 22): string | undefined =>
  color && `color-mix(in srgb, ${color} ${percent}%, var(--surface))`;
