import { extname } from 'node:path';
import { type Diagnostic, refusal } from '../../src-kernel/lang/diagnostic.ts';
import { BUILT_IN_PATH } from '../../src-kernel/lang/ned/builtIn.ts';
import { declareNedTypes } from '../../src-kernel/lang/ned/typeDeclarations.ts';
import { typesOf } from '../../src-kernel/lang/ned/validate/file.ts';
import { folderOf } from '../../src-kernel/lang/ini/paths.ts';
import type { Location, SourceFile, Span } from '../../src-kernel/lang/source.ts';
import type { Checker } from '../check/checker.ts';
import { quietly } from '../check/findings.ts';
import { findSources } from '../check/findSources.ts';
import { areSame, type Buffers } from '../check/parseCache.ts';
import type { Survey } from '../check/survey.ts';
import type * as api from '../contract/language.ts';
import type { Handlers } from '../contract/service.ts';
import { isWithin } from '../workspace/confinement.ts';
import { runRows, summaryOf } from './ini/configurations.ts';
import { iniLanguage } from './ini/iniLanguage.ts';
import { IniScope } from './ini/iniScope.ts';
import { inspect } from './ini/inspection.ts';
import { assignMissing, hintsIn } from './ini/lineEffects.ts';
import { viewOf } from './ini/networkView.ts';
import { at, changeIn, type Language } from './language.ts';
import { distinct, identityOf, type Meaning } from './meaning.ts';
import { msgLanguage } from './msg/msgLanguage.ts';
import { classesIn, classesOf, readCode } from './ned/behaviour.ts';
import { nedAt, nedLanguage } from './ned/nedLanguage.ts';
import { familyOf, renaming, requireFreeName, type Use } from './rename.ts';
import { editsBetween, endingLike, holds, referenceAt, targetOf, touches } from './text.ts';

type Methods = Handlers<{ methods: typeof api.languageMethods; events: Record<never, never> }>;
export type LanguageService = {
  [Name in keyof Methods]: (...args: Parameters<Methods[Name]>) => Awaited<ReturnType<Methods[Name]>>;
};

const languages: Record<string, Language> = { '.ned': nedLanguage, '.ini': iniLanguage, '.msg': msgLanguage };
const MAX_MEANINGS_SHOWN = 3;

export const isLanguageFile = (path: string): boolean => Object.hasOwn(languages, extname(path));

function languageOf(path: string): Language {
  if (!isLanguageFile(path)) throw refusal(`${path} is not a NED, ini or msg file.`);
  return languages[extname(path)];
}

const isInAFile = (location?: Location): location is Location =>
  location !== undefined && location.source.path !== BUILT_IN_PATH;

/** Answers an editor's questions about NED, ini and msg files from a checker's parses. It blocks, like the checker. */
export function languageService(checker: Checker): LanguageService {
  function around(path: string, buffers: Buffers): Survey {
    const survey = checker.survey(buffers);
    survey.addFile(path);
    return survey;
  }

  const iniScope = (path: string, buffers: Buffers): IniScope => {
    if (languageOf(path) !== iniLanguage) throw refusal(`${path} is not an ini file.`);
    return new IniScope(around(path, buffers), path);
  };

  /** Editors ask for fixes at every move of the cursor, so the answer is kept until some text changes. */
  function faultsIn({ path }: SourceFile, { sources: { memory, buffers } }: Survey): readonly Diagnostic[] {
    const last = memory.remember(
      'faults',
      (): { path?: string; buffers?: Buffers; found?: readonly Diagnostic[] } => ({}),
    );
    if (last.path !== path || !last.buffers || !areSame(last.buffers, buffers))
      Object.assign(last, { path, buffers: new Map(buffers), found: checker.check([path], buffers).diagnostics });
    return last.found!;
  }

  function renamable(survey: Survey, path: string, offset: number): { span: Span; family: Map<string, Meaning> } {
    const { span, meanings = [], isPattern } = nameAt(survey, path, offset) ?? {};
    if (!span || isPattern || meanings.some(({ kind }) => kind === 'file'))
      throw refusal('There is no name to rename here.');
    const family = familyOf(meanings.slice(0, 1));
    if (meanings.some((meaning) => !family.has(identityOf(meaning))))
      throw refusal('This name stands for several things. Go to the declaration of one, and rename it there.');
    for (const { declaration, name } of family.values()) {
      if (!isInAFile(declaration)) throw refusal(`"${name}" is built in, so it cannot be renamed.`);
      if (!isWithin(survey.sources.root, declaration.source.path) && declaration.source.path !== path)
        throw refusal(`"${name}" is declared in ${declaration.source.path}, outside the open folder.`);
    }
    return { span, family };
  }

  return {
    outline: (path, buffers) => languageOf(path).outline(checker.survey(buffers), path),
    complete: (path, buffers, offset) => languageOf(path).complete(around(path, buffers), path, offset),

    hover(path, buffers, offset) {
      const survey = around(path, buffers);
      const { span, meanings = [] } = nameAt(survey, path, offset) ?? {};
      const parts = meanings.slice(0, MAX_MEANINGS_SHOWN).map((meaning) => meaning.describe());
      if (meanings.length > parts.length) parts.push({ text: `It may mean ${meanings.length - parts.length} more.` });
      const remarks = languageOf(path).remarks?.(survey, path, offset);
      if (remarks) parts.unshift({ text: remarks.text, facts: remarks.facts });
      const { from, to } = span ?? remarks ?? {};
      return from === undefined || to === undefined ? undefined : { from, to, parts };
    },

    definitions: (path, buffers, offset) =>
      (nameAt(around(path, buffers), path, offset)?.meanings ?? [])
        .map(({ declaration }) => declaration)
        .filter(isInAFile)
        .map(targetOf),

    references(path, buffers, offset) {
      const survey = everywhere(checker.survey(buffers, { seesExcluded: true }), path);
      const family = familyOf(nameAt(survey, path, offset)?.meanings ?? []);
      return usesOf(survey, path, family).map(({ source, occurrence }) =>
        referenceAt(at(source, occurrence), family.has(`${source.path} ${occurrence.from}`)),
      );
    },

    renamable: (path, buffers, offset) => renamable(around(path, buffers), path, offset).span,

    rename(path, buffers, offset, name) {
      const survey = everywhere(checker.survey(buffers, { seesExcluded: true }), path);
      const { family } = renamable(survey, path, offset);
      requireFreeName(family, name);
      const [{ type, name: oldName }] = family.values();
      const project = type && survey.projectOfNed(type.file.source.path);
      const broken = project?.types.units.find(
        ({ file }) => file.diagnostics.length > 0 && file.source.text.includes(oldName),
      );
      if (broken)
        throw refusal(
          `Fix the syntax error in ${broken.file.source.path} first, since it may hide a use of "${oldName}".`,
        );
      return renaming(
        family,
        name === oldName ? [] : usesOf(survey, path, family),
        name,
        name === oldName ? undefined : project,
      );
    },

    format(path, buffers) {
      const source = languageOf(path).source(checker.survey(buffers), path);
      return editsBetween(source.text, endingLike(source.text, languageOf(path).format(source)));
    },

    fixes(path, buffers, span) {
      const survey = around(path, buffers);
      const source = languageOf(path).source(survey, path);
      const suggested = faultsIn(source, survey).flatMap(({ place, suggestion }) => {
        const { file, from, to } = place ?? {};
        if (file !== path || from === undefined || to === undefined || suggestion === undefined) return [];
        return touches({ from, to }, span)
          ? changeIn(source, `Change to "${suggestion}"`, { from, to, insert: suggestion })
          : [];
      });
      return [...languageOf(path).fixes(survey, path, span), ...suggested];
    },

    symbols(buffers) {
      const survey = everywhere(checker.survey(buffers));
      return [...survey.checked]
        .filter((path) => !path.endsWith('.ini'))
        .flatMap((path) => quietly(() => symbolsIn(survey, path)) ?? []);
    },

    counterparts(path, buffers, offset) {
      if (path.endsWith('.ned')) {
        const survey = around(path, buffers);
        const named = nameAt(survey, path, offset)?.meanings.find(
          ({ kind }) => kind === 'module' || kind === 'channel',
        )?.type;
        const own = typesOf(...nedAt(survey, path));
        const type = named ?? own.findLast(({ decl }) => holds(decl, offset)) ?? own.find(({ className }) => className);
        return type ? classesOf(type, survey.projectOfNed(path), buffers).map(targetOf) : [];
      }
      const source = readCode(path, buffers);
      const classes = classesIn(source);
      const { name } =
        classes.findLast(({ from }) => source.positionAt(from).line <= source.positionAt(offset).line) ??
        classes[0] ??
        {};
      const { all } = around(path, buffers).projectOfNed(path).types;
      const types = all.filter((type) => name !== undefined && type.className === name);
      // Types that only inherit the class are reached from their base.
      return types
        .filter((type) => !type.bases.some((base) => types.includes(base)))
        .map((type) => targetOf(type.locate()));
    },

    nedDeclarations(paths, buffers) {
      const survey = everywhere(checker.survey(buffers));
      return declareNedTypes(
        [...new Set(paths.map((path) => survey.projectOfNed(path)))].flatMap(({ types }) => types.all),
      );
    },

    hints: (path, buffers, span, choice) => hintsIn(iniScope(path, buffers), span, choice),

    configurations(path, buffers) {
      const scope = iniScope(path, buffers);
      const all = scope.inifile.configNames.map((name) => summaryOf(scope, name));
      return { all, networks: [...scope.networkNames(folderOf(path)).keys()] };
    },

    runRows: (path, buffers, config, first, count) => runRows(iniScope(path, buffers), config, first, count),
    network: (path, buffers, choice, query) => viewOf(inspect(iniScope(path, buffers), choice), query),
    assignMissing: (path, buffers, choice) => assignMissing(iniScope(path, buffers), choice),
  };
}

/** With every file of the open folder in sight. */
export function everywhere(survey: Survey, ...paths: string[]): Survey {
  const { root, memory } = survey.sources;
  survey.addFolder(
    root,
    memory.remember('all sources', () => findSources(root, /\.(?:ned|ini|msg)$/)),
  );
  for (const path of paths) survey.addFile(path);
  return survey;
}

export function sourceOf(checker: Checker, path: string, buffers: Buffers): SourceFile {
  return isLanguageFile(path) ? languageOf(path).source(checker.survey(buffers), path) : readCode(path, buffers);
}

function nameAt(
  survey: Survey,
  path: string,
  offset: number,
): { span: Span; meanings: Meaning[]; isPattern: boolean } | undefined {
  const candidates = languageOf(path)
    .occurrences(survey, path)
    .filter((each) => holds(each, offset) && each.text !== '');
  for (const { from, to, matches, narrowed, meanings: possible } of candidates.sort((a, b) => b.from - a.from)) {
    const meanings = distinct((narrowed ?? possible)());
    if (meanings.length > 0) return { span: { from, to }, meanings, isPattern: matches !== undefined };
  }
  return undefined;
}

/** In the open folder, and on the NED path of the file that was asked about. */
export function usesOf(survey: Survey, origin: string, family: ReadonlyMap<string, Meaning>): Use[] {
  const members = [...family.values()];
  const names = [...new Set(members.map(({ name }) => name))];
  const onPath = members[0]?.type?.types.units.map(({ file }) => file.source.path) ?? [];
  return [...new Set([origin, ...survey.checked, ...onPath])].sort().flatMap((path) => {
    const source = quietly(() => languageOf(path).source(survey, path));
    // A pattern such as `host*` holds only a part of the name.
    const mayHoldOne = (name: string): boolean =>
      source!.text.includes(path.endsWith('.ini') ? name.slice(0, 2) : name);
    if (!source || !names.some(mayHoldOne)) return [];
    return languageOf(path)
      .occurrences(survey, path)
      .filter((each) => names.some((name) => each.text === name || each.matches?.(name)))
      .filter((each) => each.meanings().some((meaning) => family.has(identityOf(meaning))))
      .sort((a, b) => a.from - b.from)
      .map((occurrence) => ({ source, occurrence }));
  });
}

function symbolsIn(survey: Survey, path: string): api.ProjectSymbol[] {
  const source = languageOf(path).source(survey, path);
  return languageOf(path)
    .outline(survey, path)
    .map(({ name, kind, detail = '', nameSpan }) => ({
      name,
      kind,
      container: detail,
      target: targetOf(at(source, nameSpan)),
    }));
}
