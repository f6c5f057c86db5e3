import type { Span } from '../../source.ts';

export type Attributes = Record<string, string | boolean | undefined>;

/** An element of OMNeT++'s XML form of NED, on its way out. */
export interface Element {
  readonly tag: string;
  /** What is `undefined` or `false` is left out. */
  readonly attributes: Attributes;
  readonly children: Element[];
  /** Only for a statement or a section, which are what comments attach to. */
  readonly span?: Span;
}

/** XML 1.0 has no way to write the other control characters. */
export function escapeXml(text: string): string {
  const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
  return text.replace(
    /[&<>"]|[^ -\ufffd]/g,
    (found) => entities[found] ?? ('\t\n\r'.includes(found) ? `&#${found.charCodeAt(0)};` : ' '),
  );
}

export function printElement({ tag, attributes, children }: Element, indent = ''): string {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined && value !== false);
  const start = `${indent}<${tag}${given.map(([name, value]) => ` ${name}="${escapeXml(String(value))}"`).join('')}`;
  if (children.length === 0) return `${start}/>\n`;
  return `${start}>\n${children.map((child) => printElement(child, `${indent}    `)).join('')}${indent}</${tag}>\n`;
}
