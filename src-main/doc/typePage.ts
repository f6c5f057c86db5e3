import { MsgType } from '../../src-kernel/lang/msg/msgType.ts';
import { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import { mergedDisplay } from '../editing/nedText.ts';
import { type AnyType, basesOf, type Entry, kinds } from './catalog.ts';
import { type Content, joined, markup, section } from './html.ts';
import { type Listings, typeTable } from './listings.ts';
import { fieldTable, valueTable } from './msgTables.ts';
import * as tables from './nedTables.ts';
import { iconFigure, networkPicture } from './networkPicture.ts';
import { inheritanceDiagram, usageDiagram } from './relationDiagrams.ts';
import type { Site } from './site.ts';
import type { SourceText } from './sourceText.ts';

const MOST_ROWS_OPEN = 8;

export function typePage(entry: Entry, source: SourceText, site: Site, listings: Listings): Content {
  const { type } = entry;
  const ned = type instanceof NedType ? type : undefined;
  return [
    heading(entry, site, listings),
    markup`<div class="prose">${site.description(entry)}</div>`,
    ned?.kind === 'compound' && networkPicture(ned, site),
    type instanceof MsgType
      ? [section('Fields', fieldTable(type, site)), section('Values', valueTable(type, site))]
      : nedSections(type, site),
    section('Inheritance', [
      inheritanceDiagram(entry, site),
      related('Extended by', entry.subtypes, site),
      related('Implemented by', implementersOf(entry), site),
    ]),
    section('Usage', [usageDiagram(entry, site), related('Used in', entry.users, site)]),
    section('Properties', tables.propertyTable(type.properties)),
    section('Source', source.excerpt(type.decl)),
  ];
}

function nedSections(type: NedType, site: Site): Content {
  const inner = type.innerTypes.flatMap((each) => site.catalog.entryOf(each) ?? []);
  return [
    section('Parameters', tables.parameterTable(type, site)),
    section('Gates', tables.gateTable(type, site)),
    section('Signals', tables.signalTable(type, site)),
    section('Statistics', tables.statisticTable(type, site)),
    section('Submodules', tables.submoduleTable(type, site)),
    section('Submodule parameters', tables.assignableTable(type, site)),
    section('Inner types', typeTable(inner, site)),
  ];
}

/** All that `like` can choose: also what extends an implementer, and what is like a derived interface. */
function implementersOf(entry: Entry): Entry[] {
  if (!entry.kind.endsWith('interface')) return [];
  const reached = new Set([entry]);
  for (const { subtypes, implementers } of reached)
    for (const other of [...implementers, ...subtypes]) reached.add(other);
  return [...reached]
    .filter(({ kind }) => kind !== entry.kind)
    .sort((a, b) => a.type.name.localeCompare(b.type.name, 'en'));
}

function related(title: string, entries: readonly Entry[], site: Site): Content {
  const { length } = entries;
  const summary = `${title} ${length} type${length === 1 ? '' : 's'}`;
  return (
    length > 0 &&
    markup`<details${length <= MOST_ROWS_OPEN && ' open'}><summary>${summary}</summary>${typeTable(entries, site)}</details>`
  );
}

function heading({ type, kind, file, packageName }: Entry, site: Site, listings: Listings): Content {
  const { line } = file.source.positionAt(type.decl.from);
  const links = (types: readonly (AnyType | string)[]): Content =>
    types.length > 0 && joined(types.map((each) => site.link(each)));
  const ned = type instanceof NedType ? type : undefined;
  const written = [type.decl.extends ?? []].flat().map(({ text }) => text);
  const className = ned ? ned.qualifiedClassName : kind !== 'enum' && type.qualifiedName;
  const facts: [string, Content][] = [
    ['Package', packageName && markup`<a href="${listings.packagePage(packageName)}">${packageName}</a>`],
    ['Inside', ned?.enclosing && site.link(ned.enclosing)],
    ['Extends', links(basesOf(type).length > 0 ? basesOf(type) : written)],
    ['Like', ned && links([...ned.interfaces])],
    ['Class', className && site.classLink(className)],
    ['File', markup`<a href="${file.page}#L${line}" data-source="${file.page}" data-line="${line}">${file.name}</a>`],
  ];
  const imageNamed = (name: string): string | undefined => site.icon(file.source.path, name);
  const icon = ned?.isModule && iconFigure(mergedDisplay(ned, undefined), 'i', 46, ned.kind === 'compound', imageNamed);
  return markup`<div class="heading">${icon && markup`<svg viewBox="-24 -24 48 48" width="48" height="48" aria-hidden="true">${icon}</svg>`}
<div><p class="kind ${kind}">${kinds[kind][0]}</p><h1>${type.name}</h1></div></div>
<dl class="facts">${facts.map(([name, value]) => value && markup`<dt>${name}</dt><dd>${value}</dd>`)}</dl>\n`;
}
