import { isUtf8 } from 'node:buffer';
import { unescapeRecorded } from '../../src-kernel/lang/unescapeRecorded.ts';

/** One line of a log. A model's own output has the code `-` and the field `text`. */
export interface Entry {
  readonly code: string;
  readonly fields: ReadonlyMap<string, string>;
}

/** Every entry type of OMNeT++ 4.x to 6.x, with the fields without which it says nothing. */
export const requiredFields: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    '': 'SB SE KF ME CME ES S I RF RA RR CU CUC CUD CUM CUF',
    '# t m': 'E',
    id: 'BS CE CM CL DM EN DE EF MD MR MS MDC MDF EDC EDF BU',
    'id n': 'MC MF',
    'sm tm': 'MB CMB',
    'm g': 'GC GD GF GDC GDF',
    'sm sg': 'CC CD CF CS CDC CDF SH',
    'sm dm': 'SD',
  }).flatMap(([fields, codes]) => codes.split(' ').map((code) => [code, fields ? fields.split(' ') : []] as const)),
);

const legacyDecoder = new TextDecoder('windows-1252');

/** A log holds whatever bytes the model printed, so each piece of text is decoded by itself. */
export function decodeText(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString('utf8') : legacyDecoder.decode(bytes);
}

export function unquote(token: string): string {
  if (!token.startsWith('"')) return token;
  return unescapeRecorded(token.slice(1, token.length > 1 && token.endsWith('"') ? -1 : undefined));
}

/** Gives nothing for blank lines and comments. */
export function parseEntry(line: string): Entry | undefined {
  if (line.startsWith('-')) return { code: '-', fields: new Map([['text', line.replace(/^- ?/, '')]]) };
  const tokens = line.match(/"[^"\\]*(?:\\.[^"\\]*)*"?|[^ \t]+/g);
  if (!tokens || tokens[0].startsWith('#')) return undefined;
  const fields = new Map<string, string>();
  for (let at = 1; at + 1 < tokens.length; at += 2) fields.set(tokens[at], unquote(tokens[at + 1]));
  return { code: tokens[0], fields };
}

export function isWellFormed({ code, fields }: Entry): boolean {
  return code === '-' || (requiredFields.get(code)?.every((field) => fields.has(field)) ?? false);
}

/** The `BS` entry at a place, with its hops and its `ES`. Channels may print, copy and delete in between. */
export function sendAt(entries: readonly (Entry | undefined)[], start: number): Entry[] {
  const send = [entries[start]!];
  for (let at = start + 1; at < entries.length && send.at(-1)!.code !== 'ES'; at++) {
    const entry = entries[at];
    if (entry?.code === 'BS' || entry?.code === 'E') break;
    if (entry && ['SH', 'SD', 'ES'].includes(entry.code)) send.push(entry);
  }
  return send;
}
