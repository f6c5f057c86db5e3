import { optionNameOf } from '../../../src-kernel/lang/ini/checkKeys.ts';
import { allOptions, findOption, isPerObject } from '../../../src-kernel/lang/ini/optionCatalogue.ts';
import { folderOf, resolvePath } from '../../../src-kernel/lang/ini/paths.ts';
import { GENERAL } from '../../../src-kernel/lang/ini/sections.ts';
import type { NedType } from '../../../src-kernel/lang/ned/nedType.ts';
import { builtInRecorderNames } from '../../../src-kernel/stats/signals/recorders.ts';
import { listFolder } from '../../../src-kernel/project/folders.ts';
import { implementersOf } from '../../check/reach.ts';
import type { CompletionItem, Completions } from '../../contract/language.ts';
import { pathItems, typeItem } from '../ned/complete.ts';
import { choosesType } from '../ned/occurrences.ts';
import { stepsOf } from '../ned/paths.ts';
import { functionItems, keywordItems, snippetItem, unitItems } from '../ned/vocabulary.ts';
import { lineEnd, lineStart, wordStart } from '../text.ts';
import type { IniScope } from './iniScope.ts';
import { builtInVariables, ownersOf, variablesFor } from './occurrences.ts';

const optionCharacter = /[\p{L}\p{N}_-]/u;
const dottedCharacter = /[\p{L}\p{N}_.]/u;

const knownValues: Record<string, string> = {
  'rng-class': 'cMersenneTwister cLCG32',
  'scheduler-class': 'cSequentialScheduler cRealTimeScheduler',
  'result-recording-modes': `default all ${builtInRecorderNames.join(' ')}`,
};

export function completeIni(scope: IniScope, offset: number): Completions | undefined {
  const { text, path } = scope.file.source;
  const typed = text.slice(lineStart(text, offset), offset).trimStart();
  const code = typed.replace(/"(?:[^"\\]|\\.)*"/g, '""');
  if (code.split('"').length % 2 === 1 && code.includes('#')) return undefined;
  if (typed.startsWith('[')) {
    const items = /^\[\w*$/.test(typed) ? [snippetItem('Config', 'Config ${}'), ...keywordItems(GENERAL)] : [];
    return { from: wordStart(text, offset), items };
  }
  const included = /^include\s+(.*)/.exec(typed)?.[1];
  if (included !== undefined) return filesAt(folderOf(path), included, offset, '.ini');
  const continued = scope.entries.find(([{ location }]) => location.from < offset && offset <= location.to)?.[0];
  const key = continued?.key ?? /^([^=]*)=/.exec(typed)?.[1].trim();
  if (key !== undefined) return inValue(scope, key, typed, offset);

  const from = wordStart(text, offset, optionCharacter);
  const items = inKey(scope, scope.sectionAt(offset), typed);
  const hasValue = text.slice(offset, lineEnd(text, offset)).includes('=');
  return { from, items: hasValue ? items.map((item) => ({ ...item, snippet: undefined })) : items };
}

function optionItems(isWanted: (option: (typeof allOptions)[number]) => boolean, dialect: number): CompletionItem[] {
  return allOptions
    .filter((option) => isWanted(option) && option.since <= dialect)
    .map(({ name, type, description }) => ({
      label: name.replaceAll('%', '0'),
      kind: 'option',
      detail: type,
      documentation: description,
      snippet: `${name.replaceAll('%', '${0}')} = \${}`,
      rank: /^(?:tkenv|qtenv|parsim)/.test(name) ? -1 : 0,
    }));
}

function inKey(scope: IniScope, section: string, typed: string): CompletionItem[] {
  const { dialect } = scope.project.types;
  const steps = stepsOf(typed);
  if (steps.length === 1 && !typed.includes('*')) {
    const fits = (option: (typeof allOptions)[number]): boolean =>
      section === GENERAL ? !isPerObject(option) && option.name !== 'extends' : option.scope === 'run';
    const networks = scope.networksFor(section).map((type) => ({ ...typeItem(type), snippet: `${type.name}.` }));
    return [...optionItems(fits, dialect), ...networks, snippetItem('include', 'include ${}')];
  }
  if (/\[[^\]]*$/.test(typed)) return [];
  const owners = ownersOf(scope, section, steps);
  const statistics = new Set(
    [...owners.types].flatMap(({ properties }) => properties.named('statistic').map(({ index }) => index!)),
  );
  return [
    ...pathItems({ ...owners, networks: [] }),
    ...Array.from(statistics, (label): CompletionItem => ({ label, kind: 'property', detail: 'statistic', rank: -1 })),
    ...optionItems((option) => isPerObject(option) && option.name !== 'typename', dialect),
  ];
}

function filesAt(folder: string, typed: string, offset: number, ending: string): Completions {
  const name = /[^/\\]*$/.exec(typed)![0];
  const entries = listFolder(resolvePath(folder, typed.slice(0, typed.length - name.length) || '.'));
  const items = entries
    .filter((entry) => !entry.name.startsWith('.') && (entry.isDirectory() || entry.name.endsWith(ending)))
    .map((entry): CompletionItem => ({ label: entry.name + (entry.isDirectory() ? '/' : ''), kind: 'file' }));
  return { from: offset - name.length, items };
}

function inValue(scope: IniScope, key: string, typed: string, offset: number): Completions {
  const { text, path } = scope.file.source;
  const section = scope.sectionAt(offset);
  const from = wordStart(text, offset);
  const document = /\bxmldoc\(\s*"([^"]*)$/.exec(typed)?.[1];
  if (document !== undefined) return filesAt(folderOf(path), document, offset, '.xml');
  if (/\$\{?$/.test(text.slice(Math.max(0, from - 2), from))) {
    const own = new Set(variablesFor(scope, section).map(({ name }) => name));
    const items: CompletionItem[] = Array.from(own, (label) => ({ label, kind: 'variable', rank: 1 }));
    for (const [label, documentation] of Object.entries(builtInVariables))
      items.push({ label, kind: 'constant', documentation });
    return { from, items };
  }
  if (key === 'extends') {
    const others = scope.inifile.configNames.filter((name) => name !== GENERAL && name !== section);
    return {
      from: wordStart(text, offset, optionCharacter),
      items: others.map((label) => ({ label, kind: 'section' })),
    };
  }
  if (key === 'network') {
    const items = Array.from(scope.networkNames(folderOf(path)), ([name, type]) => ({
      ...typeItem(type),
      snippet: name,
      rank: name === type.name ? 1 : 0,
    }));
    return { from: wordStart(text, offset, dottedCharacter), items };
  }

  const optionName = optionNameOf(key);
  const option = findOption(optionName ?? '');
  const steps = stepsOf(key);
  const owners =
    optionName === undefined || optionName === 'typename' ? [...ownersOf(scope, section, steps).types] : [];
  const name = steps.at(-1)!.text.replace(/^\*\*/, '');
  const param = owners.map((type) => type.param(name)).find((each) => each !== undefined);
  const isInString = typed.replace(/\\./g, '').split('"').length % 2 === 0;
  const quoted = (item: CompletionItem): CompletionItem =>
    isInString ? item : { ...item, snippet: `"${item.label}"` };

  const digits = /^\d+(?:e\d+)?/.exec(text.slice(from, offset))?.[0];
  if (digits && !isInString) {
    const unit = option ? { time: 's', intervals: 's', bytes: 'B' }[option.type as string] : param?.unit;
    return { from: from + digits.length, items: unit ? unitItems(unit) : [] };
  }
  const choices = choosesType(name) ? interfacesChosenBy(name, owners).flatMap(implementersOf) : [];
  const listed = [
    ...[...new Set(choices)].map((type) => typeItem(type)),
    ...(param?.properties.get('enum')?.values() ?? []).map((label): CompletionItem => ({ label, kind: 'constant' })),
  ].map((item) => ({ ...quoted(item), rank: 2 }));
  if (isInString || listed.length > 0) return { from, items: listed };
  if (optionName !== undefined) {
    const values = option?.type === 'bool' ? 'true false' : knownValues[optionName];
    return { from, items: values ? keywordItems(values) : [] };
  }
  const literals = param?.type === 'bool' ? keywordItems('true false', 2) : [];
  const isNumeric = param?.type === 'int' || param?.type === 'double';
  const functions = functionItems(scope.project.types.dialect).map((item) => ({ ...item, rank: isNumeric ? 0 : -1 }));
  return { from, items: [...literals, ...keywordItems('default ask'), ...functions] };
}

/** For `typename` the owners themselves, and for a parameter the interfaces of the `<name> like` submodules. */
function interfacesChosenBy(name: string, owners: readonly NedType[]): NedType[] {
  if (name === 'typename') return owners.filter(({ isInterface }) => isInterface);
  return owners.flatMap(({ submodules }) =>
    submodules.flatMap(({ decl, type }) => {
      const choice = decl.type.choice?.expression;
      return type && choice?.kind === 'name' && choice.steps.at(-1)!.name === name ? type : [];
    }),
  );
}
