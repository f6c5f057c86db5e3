// The data behind the site's navigation and search. A page opened from a file cannot fetch, so they are scripts.
import { MsgType } from '../../src-kernel/lang/msg/msgType.ts';
import { type AnyType, kinds } from './catalog.ts';
import { withoutTags } from './commentMarkup.ts';
import type { Html } from './html.ts';
import type { Listings } from './listings.ts';
import type { Site } from './site.ts';

export interface NamedPage {
  readonly name: string;
  readonly title: string;
  readonly body?: Html;
}

const script = (name: string, data: object): string =>
  `window.${name} = JSON.parse(${JSON.stringify(JSON.stringify(data))});\n`;

export function contentsScript(written: readonly NamedPage[], { packages }: Listings): string {
  return script('docContents', {
    kinds: Object.fromEntries(Object.entries(kinds).map(([kind, [title]]) => [kind, title])),
    pages: written.map(({ name, title }) => [title, name]),
    packages: [...packages].map(([name, { page, entries }]) => [
      name,
      page,
      entries.map(({ type, page, kind }) => [type.name, page, kind]),
    ]),
  });
}

/** Those that it declares itself, as the ids of their rows. */
function membersOf(type: AnyType): string[] {
  const ids = (kind: string, members: readonly { name: { text: string } }[]): string[] =>
    members.map(({ name }) => `${kind}-${name.text}`);
  if (type instanceof MsgType) return [...ids('field', type.fields), ...ids('value', type.decl.members)];
  const { params, gates, submodules, properties } = type.decl;
  return [
    ...ids(
      'parameter',
      params.filter((param) => param.type),
    ),
    ...ids(
      'gate',
      gates.filter((gate) => gate.direction),
    ),
    ...ids('submodule', submodules),
    ...properties.flatMap(({ name, index }) =>
      index && /^(signal|statistic)$/.test(name.text) ? `${name.text}-${index.text}` : [],
    ),
  ];
}

export function searchScript(written: readonly NamedPage[], site: Site): string {
  const textOf = (body?: Html): string => (body ? withoutTags(body).text : '');
  return script('docSearch', [
    ...site.catalog.entries.map((entry) => {
      const { type, page, kind, packageName } = entry;
      return {
        name: type.name,
        page,
        kind,
        place: packageName,
        text: textOf(site.description(entry)),
        members: membersOf(type),
      };
    }),
    ...written.map(({ name, title, body }) => ({
      name: title,
      page: name,
      kind: 'page',
      place: '',
      text: textOf(body),
      members: [],
    })),
  ]);
}
