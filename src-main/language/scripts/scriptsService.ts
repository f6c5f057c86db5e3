import { normalize } from 'node:path';
import ts from 'typescript';
import { type Diagnostic, errorAt, refusal } from '../../../src-kernel/lang/diagnostic.ts';
import type { Location, SourceFile, Span } from '../../../src-kernel/lang/source.ts';
import { quietly } from '../../check/findings.ts';
import type { Change, Documentation, OutlineItem, SymbolKind, TextEdit } from '../../contract/language.ts';
import type { scriptsContract } from '../../contract/scripts.ts';
import { isWithin } from '../../workspace/confinement.ts';
import type { Service } from '../../workspace/service.ts';
import { at } from '../language.ts';
import { referenceAt, targetOf, touches, wordStart } from '../text.ts';
import { ScriptProject } from './scriptProject.ts';

const MAX_DIAGNOSTICS = 200;
const preferences: ts.UserPreferences = { providePrefixAndSuffixTextForRename: true };

const kinds: [RegExp, SymbolKind][] = [
  [/class|alias/, 'class'],
  [/interface|^type/, 'interface'],
  [/method|function|construct/, 'function'],
  [/property|getter|setter/, 'field'],
  [/^enum$/, 'enum'],
  [/enum member|string/, 'constant'],
  [/keyword|primitive/, 'keyword'],
  [/module|script|directory/, 'file'],
];

const kindOf = (kind: string): SymbolKind => kinds.find(([pattern]) => pattern.test(kind))?.[1] ?? 'variable';
const spanOf = ({ start, length }: ts.TextSpan): Span => ({ from: start, to: start + length });
const editOf = ({ span, newText }: ts.TextChange): TextEdit => ({ ...spanOf(span), insert: newText });

function documentationOf({ displayParts, documentation }: ts.QuickInfo | ts.CompletionEntryDetails): Documentation {
  return {
    signature: ts.displayPartsToString(displayParts),
    language: 'ts',
    text: ts.displayPartsToString(documentation) || undefined,
  };
}

function outlineOf({ childItems = [] }: ts.NavigationTree): OutlineItem[] {
  return childItems
    .filter(({ kind }) => kind !== ts.ScriptElementKind.alias)
    .map((item) => ({
      ...spanOf(item.spans[0]),
      name: item.text,
      kind: kindOf(item.kind),
      nameSpan: spanOf(item.nameSpan ?? { ...item.spans[0], length: 0 }),
      children: kindOf(item.kind) === 'function' ? [] : outlineOf(item),
    }))
    .sort((a, b) => a.from - b.from);
}

/** In the file's own indentation. */
function styleOf({ text }: SourceFile): ts.FormatCodeSettings {
  const indentation = /^(\t| {2,8})(?=[^\s*])/m.exec(text)?.[1] ?? '  ';
  const size = indentation === '\t' ? 4 : indentation.length;
  return {
    ...ts.getDefaultFormatCodeSettings('\n'),
    convertTabsToSpaces: indentation !== '\t',
    indentSize: size,
    tabSize: size,
  };
}

export const scriptsService: Service<typeof scriptsContract> = ({ root, onFilesChanged }) => {
  const project = new ScriptProject(root);
  const { service } = project;
  onFilesChanged((changes) => {
    if (changes.some(({ path, isFolder }) => isFolder || /\.(?:[cm]?[jt]s|json|msg)$/.test(path)))
      project.noteDiskChange();
  });

  /** Only what the IDE may open. */
  function located(spans: readonly ts.DocumentSpan[] = []): Location[] {
    return spans
      .flatMap(({ fileName, textSpan }) => project.locate(fileName, textSpan) ?? [])
      .filter(({ source }) => isWithin(root, source.path));
  }

  /** Of the code that stands for a msg file, only a declaration has a counterpart that the user wrote. */
  function writtenReferences({ definition, references }: ts.ReferencedSymbol): ts.ReferencedSymbolEntry[] {
    const declares = ({ fileName, textSpan }: ts.DocumentSpan): boolean =>
      definition.kind !== ts.ScriptElementKind.alias &&
      fileName === definition.fileName &&
      textSpan.start === definition.textSpan.start;
    return references.filter((entry) => !project.isGenerated(entry.fileName) || declares(entry));
  }

  function faultsIn(path: string): ts.Diagnostic[] {
    const syntactic = service.getSyntacticDiagnostics(path);
    const faults = syntactic.length > 0 ? syntactic : service.getSemanticDiagnostics(path);
    return faults.filter(({ category }) => category === ts.DiagnosticCategory.Error).slice(0, MAX_DIAGNOSTICS);
  }

  function changeOf(
    title: string,
    changes: readonly Pick<ts.FileTextChanges, 'fileName' | 'textChanges'>[],
  ): Change | undefined {
    const files = changes.flatMap(({ fileName, textChanges }) => {
      const [place] = project.isGenerated(fileName) ? [] : located([{ fileName, textSpan: { start: 0, length: 0 } }]);
      return place ? { path: normalize(fileName), base: place.source.text, edits: textChanges.map(editOf) } : [];
    });
    return files.length === changes.length ? { title, files } : undefined;
  }

  function renamable(path: string, offset: number): Span {
    const info = service.getRenameInfo(path, offset, { allowRenameOfImportPath: false, ...preferences });
    if (!info.canRename) throw refusal(info.localizedErrorMessage);
    return spanOf(info.triggerSpan);
  }

  return {
    declare: (text) => project.declare(text),

    check: (paths, buffers) =>
      paths.flatMap((path): Diagnostic[] => {
        const source = quietly(() => project.use(path, buffers));
        if (!source) return [];
        return faultsIn(path).map(({ start = 0, length = 0, messageText }) =>
          errorAt(at(source, spanOf({ start, length })), ts.flattenDiagnosticMessageText(messageText, '\n')),
        );
      }),

    outline(path, buffers) {
      project.use(path, buffers);
      return outlineOf(service.getNavigationTree(path));
    },

    complete(path, buffers, offset) {
      const { text } = project.use(path, buffers);
      const found = service.getCompletionsAtPosition(path, offset, {});
      if (!found) return undefined;
      const items = found.entries.map(({ name, kind, sortText }) => ({
        label: name,
        kind: kindOf(kind),
        rank: sortText <= '11' ? 1 : -1,
      }));
      return { from: found.optionalReplacementSpan?.start ?? wordStart(text, offset, /[\p{L}\p{N}_$]/u), items };
    },

    explain(path, buffers, offset, label) {
      project.use(path, buffers);
      const details = service.getCompletionEntryDetails(
        path,
        offset,
        label,
        undefined,
        undefined,
        undefined,
        undefined,
      );
      return details && documentationOf(details);
    },

    hover(path, buffers, offset) {
      project.use(path, buffers);
      const info = service.getQuickInfoAtPosition(path, offset);
      return info && { ...spanOf(info.textSpan), parts: [documentationOf(info)] };
    },

    definitions(path, buffers, offset) {
      project.use(path, buffers);
      return located(service.getDefinitionAtPosition(path, offset)).map(targetOf);
    },

    references(path, buffers, offset) {
      project.use(path, buffers);
      const entries = service.findReferences(path, offset)?.flatMap(writtenReferences) ?? [];
      return entries.flatMap((entry) =>
        located([entry]).map((location) => referenceAt(location, entry.isDefinition === true)),
      );
    },

    renamable(path, buffers, offset) {
      project.use(path, buffers);
      return renamable(path, offset);
    },

    rename(path, buffers, offset, name) {
      const { text } = project.use(path, buffers);
      const { from, to } = renamable(path, offset);
      if (!/^#?[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name)) throw refusal(`"${name}" is not a name in TypeScript.`);
      const places = Map.groupBy(
        service.findRenameLocations(path, offset, false, false, preferences) ?? [],
        ({ fileName }) => fileName,
      );
      const changes = Array.from(places, ([fileName, list]) => ({
        fileName,
        textChanges: list.map(({ textSpan, prefixText = '', suffixText = '' }) => ({
          span: textSpan,
          newText: prefixText + name + suffixText,
        })),
      }));
      const change = changeOf(`Rename ${text.slice(from, to)} to ${name}`, changes);
      if (!change)
        throw refusal('This name comes from a NED or msg file, or from a library, so it cannot be renamed here.');
      return change;
    },

    format: (path, buffers) =>
      service.getFormattingEditsForDocument(path, styleOf(project.use(path, buffers))).map(editOf),

    fixes(path, buffers, span) {
      const style = styleOf(project.use(path, buffers));
      return faultsIn(path)
        .map(({ start = 0, length = 0, code }) => ({ ...spanOf({ start, length }), code }))
        .filter((fault) => touches(fault, span))
        .flatMap(({ from, to, code }) => service.getCodeFixesAtPosition(path, from, to, [code], style, preferences))
        .flatMap(({ description, changes }) => (changes.length > 0 && changeOf(description, changes)) || []);
    },
  };
};
