// The pages that list types: by package, by kind, and by inheritance.
import { basename } from 'node:path';
import { commentLines } from '../language/docComment.ts';
import { basesOf, type Entry, type Kind, kinds } from './catalog.ts';
import { type Content, markup, section, table } from './html.ts';
import type { Site } from './site.ts';

export interface Page {
  readonly name: string;
  readonly title: string;
  readonly body: Content;
}

const MAX_TREE_DEPTH = 100;

const typeLink = ({ page, kind, type }: Entry): Content =>
  markup`<a class="type ${kind}" href="${page}" title="${kinds[kind][0]} ${type.qualifiedName}">${type.name}</a>`;

export function typeTable(entries: readonly Entry[], site: Site): Content {
  const rows = entries.map((entry) => ({ cells: [typeLink(entry), site.summaryOf(entry.type)] }));
  return table(['Name', 'Description'], rows);
}

function byKind(entries: readonly Entry[]): [Kind, Entry[]][] {
  const groups = Map.groupBy(entries, ({ kind }) => kind);
  return (Object.keys(kinds) as Kind[]).flatMap((kind) => (groups.has(kind) ? [[kind, groups.get(kind)!]] : []));
}

export class Listings {
  /** Each package with types, and all above it, in order. */
  readonly packages = new Map<string, { page: string; entries: Entry[] }>();
  private readonly kinds: { title: string; kind: Kind; page: string; entries: Entry[] }[];
  private readonly hierarchyPage: string;

  constructor(private readonly site: Site) {
    const { catalog } = site;
    const groups = Map.groupBy(catalog.entries, ({ packageName }) => packageName);
    const withParents = [...groups.keys()].flatMap((name) =>
      name.split('.').map((_, at, steps) => steps.slice(0, at + 1).join('.')),
    );
    for (const name of [...new Set(withParents)].sort())
      this.packages.set(name, {
        page: catalog.claimPage(`package-${name || 'default'}`),
        entries: groups.get(name) ?? [],
      });
    this.kinds = byKind(catalog.entries).map(([kind, entries]) => ({
      title: kinds[kind][1],
      kind,
      page: catalog.claimPage(`all-${kind}`),
      entries,
    }));
    this.hierarchyPage = catalog.claimPage('all-inheritance');
  }

  packagePage(name: string): string {
    return this.packages.get(name)!.page;
  }

  /** For the title page. */
  overview(): Content {
    const cards = this.kinds.map(
      ({ title, kind, page, entries }) =>
        markup`<a class="card ${kind}" href="${page}"><b>${entries.length}</b> ${entries.length === 1 ? kinds[kind][0] : title}</a>`,
    );
    const networks = this.kinds.find(({ kind }) => kind === 'network')?.entries ?? [];
    const hierarchy =
      this.roots().length > 0 && markup`<p><a href="${this.hierarchyPage}">The tree of inheritance</a></p>`;
    return [
      section('Types', [markup`<div class="cards">${cards}</div>`, hierarchy]),
      networks.length <= 20 && section('Networks', typeTable(networks, this.site)),
      section('Packages', this.packageTable(undefined)),
    ];
  }

  *pages(): Iterable<Page> {
    for (const { title, page, entries } of this.kinds)
      yield { name: page, title, body: [markup`<h1>${title}</h1>`, typeTable(entries, this.site)] };
    for (const [name, { page, entries }] of this.packages) {
      const title = name || 'Default package';
      const body = [
        markup`<p class="kind">Package</p><h1>${title}</h1><div class="prose">${this.packageComment(name)}</div>`,
        name && section('Packages', this.packageTable(name)),
        byKind(entries).map(([kind, members]) => section(kinds[kind][1], typeTable(members, this.site))),
      ];
      yield { name: page, title, body };
    }
    const title = 'Inheritance';
    yield { name: this.hierarchyPage, title, body: markup`<h1>${title}</h1>${this.tree(this.roots(), 0)}` };
  }

  private roots(): Entry[] {
    const { catalog } = this.site;
    return catalog.entries.filter(({ type, subtypes }) => subtypes.length > 0 && !catalog.entryOf(basesOf(type)[0]));
  }

  /** An interface with several bases stands below the first. */
  private tree(entries: readonly Entry[], depth: number): Content {
    const below = (entry: Entry): Entry[] =>
      entry.subtypes.filter(({ type }) => basesOf(type)[0].decl === entry.type.decl);
    const item = (entry: Entry): Content => markup`<li>${typeLink(entry)}${this.tree(below(entry), depth + 1)}</li>\n`;
    return entries.length > 0 && depth < MAX_TREE_DEPTH && markup`<ul class="tree">${entries.map(item)}</ul>`;
  }

  /** The comment above `package` in a `package.ned`, unless it is a licence. */
  private packageComment(name: string): Content {
    for (const { ned, source } of this.site.catalog.files) {
      if (ned?.package?.name.text !== name || basename(source.path) !== 'package.ned') continue;
      const location = { source, from: ned.package.from, to: ned.package.to };
      const isLicence = commentLines(location).some(({ text }) =>
        /^(copyright|SPDX-|this program is free)/i.test(text),
      );
      return !isLicence && this.site.comment(location);
    }
    return undefined;
  }

  /** The packages right below one. At the top, those are shown that a chain of lone packages leads to. */
  private packageTable(parent: string | undefined): Content {
    const all = [...this.packages];
    const children = all.filter(([name]) => (name.includes('.') ? name.replace(/\.[^.]*$/, '') : undefined) === parent);
    if (parent === undefined && children.length === 1 && children[0][1].entries.length === 0)
      return this.packageTable(children[0][0]);
    const rows = children.map(([name, { page }]) => {
      const within = all.filter(([other]) => other === name || other.startsWith(`${name}.`));
      const count = within.reduce((sum, [, { entries }]) => sum + entries.length, 0);
      return { cells: [markup`<a href="${page}">${name || 'Default package'}</a>`, count, this.packageComment(name)] };
    });
    return table(['Name', 'Types', 'Description'], rows);
  }
}
