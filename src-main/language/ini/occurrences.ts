import { optionNameOf } from '../../../src-kernel/lang/ini/checkKeys.ts';
import type { ConfigEntry } from '../../../src-kernel/lang/ini/configuration.ts';
import { isPathKey } from '../../../src-kernel/lang/ini/keyIndex.ts';
import { findOption } from '../../../src-kernel/lang/ini/optionCatalogue.ts';
import { folderOf, resolvePath } from '../../../src-kernel/lang/ini/paths.ts';
import { laterVariables, predefinedVariables } from '../../../src-kernel/lang/ini/predefinedVariables.ts';
import { GENERAL } from '../../../src-kernel/lang/ini/sections.ts';
import { countOf } from '../../../src-kernel/lang/plural.ts';
import type { Location } from '../../../src-kernel/lang/source.ts';
import { quietly } from '../../check/findings.ts';
import { at } from '../language.ts';
import { distinct, fileMeaning, identityOf, type Meaning, occurrence, type Occurrence } from '../meaning.ts';
import { choosableTypes, memberMeaning, memberMeanings } from '../ned/meanings.ts';
import { choosesType, typeNameOccurrences } from '../ned/occurrences.ts';
import { aboveNetworks, advance, pathOccurrences, type Position, type Step, stepsOf } from '../ned/paths.ts';
import { functionMeaning } from '../ned/vocabulary.ts';
import { oneLine } from '../text.ts';
import { summaryOf } from './configurations.ts';
import type { IniScope } from './iniScope.ts';
import { inspect } from './inspection.ts';

export const builtInVariables: Record<string, string> = { ...predefinedVariables, ...laterVariables };

/** A line that more configurations read is judged by the types alone. */
const MAX_READERS_BUILT = 6;

const textOf = ({ source, from, to }: Location): string => source.text.slice(from, to);

export function iniOccurrences(scope: IniScope): Occurrence[] {
  const { source, statements } = scope.file;
  return [
    ...statements.flatMap((line) => {
      if (line.kind === 'entry') return [];
      const { from } = line.location;
      if (line.kind === 'section')
        return occurrence({ text: line.name, from: nameInHeader(line.location, line.name).from }, () =>
          sectionMeaning(scope, line.name),
        );
      return occurrence({ text: textOf(line.location), from }, () =>
        fileMeaning(resolvePath(folderOf(source.path), line.path)),
      );
    }),
    ...scope.entries.flatMap(([entry, section]) => [
      ...inKey(scope, entry, section),
      ...inValue(scope, entry, section),
    ]),
  ];
}

function nameInHeader(header: Location, name: string): Location {
  const from = header.from + Math.max(0, textOf(header).lastIndexOf(name));
  return at(header.source, { from, to: from + name.length });
}

function sectionMeaning(scope: IniScope, name: string): Meaning | undefined {
  const { byName } = scope.inifile.sections;
  const header = byName.get(name)?.location;
  if (!header) return undefined;
  return {
    kind: 'section',
    name,
    declaration: name === GENERAL ? undefined : nameInHeader(header, name),
    clashesWith: (other) => other === GENERAL || byName.has(other),
    describe() {
      const { options, runCount } = summaryOf(scope, name);
      const bases = scope.chain(name).slice(1);
      return {
        signature: textOf(header),
        language: 'ini',
        text: options.find(({ key }) => key === 'description')?.value.replace(/^"(.*)"$/, '$1'),
        facts: [
          ...(runCount === undefined ? [] : [countOf(runCount, 'run')]),
          ...(bases.length > 0 ? [`Falls back on ${bases.map((base) => base.name).join(', ')}`] : []),
        ],
      };
    },
  };
}

function optionMeaning(name: string): Meaning | undefined {
  const option = findOption(name);
  if (!option) return undefined;
  const facts = [
    ...(option.default ? [`Default: ${option.default}`] : []),
    ...(option.since > 4 ? ['From OMNeT++ 5 or later'] : []),
  ];
  return {
    kind: 'option',
    name,
    describe: () => ({ signature: `${name} = <${option.type}>`, language: 'ini', text: option.description, facts }),
  };
}

/** Where the path of a key leads, without its last step. */
export function ownersOf(scope: IniScope, section: string, steps: readonly Step[]): Position {
  const last = steps.at(-1)!;
  const path = [...steps.slice(0, -1), ...(last.isDeep ? [{ ...last, text: '**' }] : [])];
  return path.reduce(advance, aboveNetworks(scope.networksFor(section)));
}

function inKey(scope: IniScope, entry: ConfigEntry, section: string): Occurrence[] {
  const { key, keyLocation, location } = entry;
  const option = optionNameOf(key);
  const named =
    option === undefined
      ? []
      : [occurrence({ text: option, from: keyLocation.to - option.length }, () => optionMeaning(option))];
  if (!isPathKey(key)) return named;
  const steps = stepsOf(textOf(keyLocation), keyLocation.from);
  const line = { from: keyLocation.from, to: location.to };
  const path = pathOccurrences(steps, () => aboveNetworks(scope.networksFor(section)), option === undefined);
  const narrowed = (each: Occurrence): Meaning[] => {
    const possible = each.meanings();
    const real = possible.length > 1 && option === undefined ? reallyMatched(scope, entry, section) : [];
    const identities = new Set(real.map(identityOf));
    const found = possible.filter((meaning) => identities.has(identityOf(meaning)));
    return found.length > 0 ? found : [...possible];
  };
  return [...named, ...path.map((each) => ({ ...each, line, narrowed: () => narrowed(each) }))];
}

/** The parameters that a key matches and the submodules around them. Nothing unless a few builds show them all. */
function reallyMatched(scope: IniScope, entry: ConfigEntry, section: string): Meaning[] {
  const readers = scope.readers(section);
  const variesTypes = (config: string): boolean =>
    scope
      .chain(config)
      .some(({ entries }) =>
        entries.some(({ key, value }) => value.includes('${') && (key === 'network' || choosesType(key))),
      );
  if (readers.length > MAX_READERS_BUILT || readers.some(variesTypes)) return [];
  const found: Meaning[] = [];
  for (const config of readers) {
    const inspection = quietly(() => inspect(scope, { config, run: 0 }));
    if (!inspection?.trial.isComplete) return [];
    const { matches } = inspection.effectOf(entry)!;
    for (const declaration of new Set(matches.map((par) => par.declaration)))
      found.push(memberMeaning('parameter', declaration));
    const components = new Set(matches.map(({ owner }) => owner));
    for (const { parent, name } of components) {
      if (parent) components.add(parent);
      found.push(...memberMeanings(parent?.type, 'submodule', name));
    }
  }
  return distinct(found);
}

function inValue(scope: IniScope, entry: ConfigEntry, section: string): Occurrence[] {
  const { key, location } = entry;
  const each = (
    pattern: RegExp,
    read: (name: { text: string; from: number; to: number }) => Occurrence | Occurrence[],
  ): Occurrence[] =>
    [...textOf(location).matchAll(pattern)].flatMap(({ 0: text, index }) =>
      read({ text, from: location.from + index, to: location.from + index + text.length }),
    );
  if (key === 'extends') return each(/[^,\s]+/g, (name) => occurrence(name, () => sectionMeaning(scope, name.text)));
  const variables = each(
    /(?<=\$\{\s*)[\p{L}_][\p{L}\p{N}_]*(?=\s*(?:\}|=(?!=)))|(?<=\$)[\p{L}_][\p{L}\p{N}_]*|(?<=!\s*)\w+(?=\s*\})/gu,
    (name) => occurrence(name, () => variableMeanings(scope, section, name.text)),
  );
  if (key === 'network')
    return [
      ...variables,
      ...each(/[\p{L}_][\p{L}\p{N}_.]*/gu, (name) => typeNameOccurrences(name, (text) => scope.network(text, entry))),
    ];
  const typeNames = optionNameOf(key) === 'typename' ? /[\p{L}_][\p{L}\p{N}_.]*/gu : /(?<=")[\w.]+(?=")/g;
  return [
    ...variables,
    ...(choosesType(key)
      ? each(typeNames, (name) => typeNameOccurrences(name, (text) => choosableTypes(scope.project.types, text)))
      : []),
    ...each(/(?<=\bxmldoc\(\s*")[^"]+/g, (name) =>
      occurrence(name, () => fileMeaning(resolvePath(entry.baseDirectory, name.text))),
    ),
    ...each(/\b[A-Za-z_]\w*(?=\()/g, (name) => occurrence(name, () => functionMeaning(name.text))),
  ];
}

/** The iteration variables that a line of the section can refer to. Its heirs may each define one of a name. */
export function variablesFor(scope: IniScope, section: string): Meaning[] {
  const sections = new Set([section, ...scope.readers(section)].flatMap((name) => scope.chain(name)));
  const all: Meaning[] = [...sections]
    .flatMap(({ entries }) => entries)
    .flatMap(({ location, value }) => {
      const definitions = value.includes('${')
        ? textOf(location).matchAll(/(\$\{\s*)([\p{L}_][\p{L}\p{N}_]*)\s*=(?!=)[^}]*\}?/gu)
        : [];
      return Array.from(definitions, ({ 0: whole, 1: opening, 2: name, index }): Meaning => {
        const from = location.from + index + opening.length;
        return {
          kind: 'variable',
          name,
          declaration: at(location.source, { from, to: from + name.length }),
          describe: () => ({ signature: oneLine(whole, { from: 0, to: whole.length }), language: 'ini' }),
          clashesWith: (other) => Object.hasOwn(builtInVariables, other) || all.some((each) => each.name === other),
          relatives: () => variableMeanings(scope, sharedBase(scope, name) ?? section, name),
        };
      });
    });
  return all;
}

/** A section that uses a variable without defining it ties its heirs' definitions together. */
function sharedBase(scope: IniScope, name: string): string | undefined {
  const use = new RegExp(`\\$(?:\\{\\s*${name}\\s*\\}|${name}\\b)`);
  const definition = new RegExp(`\\$\\{\\s*${name}\\s*=`);
  return [...scope.inifile.sections.byName.values()].find(
    ({ name: section, entries }) =>
      entries.some(({ value }) => use.test(value)) &&
      !scope.chain(section).some((each) => each.entries.some(({ value }) => definition.test(value))),
  )?.name;
}

function variableMeanings(scope: IniScope, section: string, name: string): Meaning[] {
  if (!Object.hasOwn(builtInVariables, name)) return variablesFor(scope, section).filter((each) => each.name === name);
  return [
    {
      kind: 'variable',
      name,
      describe: () => ({ signature: `\${${name}}`, language: 'ini', text: builtInVariables[name] }),
    },
  ];
}
