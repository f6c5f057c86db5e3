// What NED has built in, for hover and completion.
import type { Dialect } from '../../../src-kernel/lang/dialect.ts';
import { builtInFunctions } from '../../../src-kernel/lang/expression/catalogue.ts';
import { findUnit, UNITS } from '../../../src-kernel/lang/units/catalogue.ts';
import type { CompletionItem } from '../../contract/language.ts';
import type { Meaning } from '../meaning.ts';

export type PropertySite = 'file' | 'type' | 'body' | 'parameter' | 'gate';

// prettier-ignore
const properties: Record<string, [sites: PropertySite[], snippet: string, description: string]> = {
  display: [['type', 'body'], '("${}");', 'How it is drawn: position, icon, shape, colours and text.'],
  class: [['type'], '(${Name});', 'The class that gives the behaviour, where that is not named like the type.'],
  signal: [['type'], '[${name}](type=${double});', 'Declares a signal that the code emits.'],
  statistic: [['type', 'body'], '[${name}](record=${mean,vector});', 'Records results from signals.'],
  isNetwork: [['type'], ';', 'Lets this module be run as a network.'],
  defaultname: [['type'], '(${name});', 'The name of a channel of this type, where its connection gives none.'],
  reconnect: [['body'], ';', 'Lets this connection replace an inherited one.'],
  namespace: [['file'], '(${name});', 'The C++ namespace of the classes for this file or, in package.ned, this package.'],
  license: [['file'], '(${name});', 'The licence of this file or package.'],
  unit: [['parameter'], '(${s})', 'The unit that values are converted to. They must have one that fits.'],
  prompt: [['parameter'], '("${}")', 'The question to ask if the parameter has no value.'],
  enum: [['parameter'], '("${}")', 'The values that the parameter may have.'],
  mutable: [['parameter'], '', 'Lets the parameter change during a run.'],
  labels: [['gate'], '(${label})', 'What the gate carries. Editors offer to join gates that share a label.'],
  loose: [['gate'], '', 'The gate may stay unconnected.'],
  directIn: [['gate'], '', 'The gate takes messages from sendDirect(), and stays unconnected.'],
};

export const displayTags: Record<string, string> = {
  p: 'Position: x, y, and for a vector its layout (row, column, matrix, ring, exact) with arguments.',
  i: 'Icon: name, tint colour, amount of tint.',
  is: 'Icon size: vs, s, l or vl.',
  i2: 'A small icon at the corner: name, tint colour, amount of tint.',
  b: 'Shape: width, height, rect or oval, fill colour, border colour, border width.',
  r: 'Range: radius, fill colour, border colour, border width.',
  q: 'The name of a queue whose length is shown.',
  t: 'Text: the text, its place (t, l or r), colour.',
  tt: 'Tooltip.',
  ls: 'Line of a connection: colour, width, style (s, d or da).',
  m: 'Routing of a connection.',
  bgb: 'Background box: width, height, fill colour, border colour, border width.',
  bgi: 'Background image: name, mode (fix, tile, stretch or center).',
  bgg: 'Background grid: distance, minor ticks, colour.',
  bgs: 'Scale: pixels for each unit, the name of the unit.',
};

export const statisticKeys: Record<string, string> = {
  source: 'The signal, or an expression of signals and filters. By default the signal named like the statistic.',
  record: 'The recorders. One that ends in ? records only if the ini file asks for it.',
  title: 'The name to show in charts.',
  unit: 'The unit of the values.',
  interpolationmode: 'How to draw between samples: none, sample-hold, backward-sample-hold or linear.',
  enum: 'Names for the values.',
};

export function propertyItems(site: PropertySite): CompletionItem[] {
  return Object.entries(properties)
    .filter(([, [sites]]) => sites.includes(site))
    .map(([name, [, rest, documentation]]) => ({
      label: `@${name}`,
      kind: 'property',
      snippet: `@${name}${rest}`,
      documentation,
    }));
}

export function propertyMeaning(name: string): Meaning | undefined {
  if (!Object.hasOwn(properties, name)) return undefined;
  return {
    kind: 'property',
    name,
    describe: () => ({ signature: `@${name}`, language: 'ned', text: properties[name][2] }),
  };
}

export function functionMeaning(name: string): Meaning | undefined {
  const found = builtInFunctions().get(name) ?? builtInFunctions(6).get(name);
  return found && { kind: 'function', name, describe: () => ({ signature: found.text, text: found.description }) };
}

export function functionItems(dialect: Dialect): CompletionItem[] {
  return Array.from(builtInFunctions(dialect).values(), ({ name, text, description }) => ({
    label: name,
    kind: 'function',
    detail: text.slice(text.indexOf('(')),
    documentation: description,
    snippet: `${name}(\${})`,
    rank: -1,
  }));
}

/** Those that convert to `like`, if that is a known unit. */
export function unitItems(like?: string): CompletionItem[] {
  const base = like && findUnit(like)?.base;
  return UNITS.filter((unit) => !base || unit.base === base).map(({ name, longName }) => ({
    label: name,
    kind: 'unit',
    detail: longName,
    rank: name === like ? 1 : 0,
  }));
}

export function keywordItems(words: string, rank = 0): CompletionItem[] {
  return words.split(' ').map((label) => ({ label, kind: 'keyword', rank }));
}

export function snippetItem(label: string, snippet: string, rank = 0): CompletionItem {
  return { label, kind: 'keyword', snippet, rank };
}
