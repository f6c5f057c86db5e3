// From the language service's answers to the protocol's.
import { pathToFileURL } from 'node:url';
import * as lsp from 'vscode-languageserver/node';
import type { Diagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { SourceFile, type Span } from '../../../src-kernel/lang/source.ts';
import type * as api from '../../contract/language.ts';

const { SymbolKind: Symbols, CompletionItemKind: Items } = lsp;

const kinds: Record<api.SymbolKind, [lsp.SymbolKind, lsp.CompletionItemKind]> = {
  module: [Symbols.Class, Items.Class],
  interface: [Symbols.Interface, Items.Interface],
  channel: [Symbols.Struct, Items.Struct],
  parameter: [Symbols.Field, Items.Field],
  gate: [Symbols.Event, Items.Event],
  submodule: [Symbols.Object, Items.Module],
  property: [Symbols.Property, Items.Property],
  variable: [Symbols.Variable, Items.Variable],
  function: [Symbols.Function, Items.Function],
  section: [Symbols.Namespace, Items.Module],
  option: [Symbols.Key, Items.Property],
  class: [Symbols.Class, Items.Class],
  field: [Symbols.Field, Items.Field],
  enum: [Symbols.Enum, Items.Enum],
  constant: [Symbols.Constant, Items.Constant],
  package: [Symbols.Package, Items.Module],
  keyword: [Symbols.Key, Items.Keyword],
  unit: [Symbols.Constant, Items.Unit],
  file: [Symbols.File, Items.File],
};

export const symbolKind = (kind: api.SymbolKind): lsp.SymbolKind => kinds[kind][0];

export function positionOf(source: SourceFile, offset: number): lsp.Position {
  const { line, column } = source.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

export function rangeOf(source: SourceFile, { from, to }: Span): lsp.Range {
  return { start: positionOf(source, from), end: positionOf(source, to) };
}

/** A position past the end of its line or of the text means that end. */
export function offsetOf({ text }: SourceFile, { line, character }: lsp.Position): number {
  let start = 0;
  for (let i = 0; i < line; i++) if ((start = text.indexOf('\n', start) + 1) === 0) return text.length;
  const end = text.indexOf('\n', start);
  return Math.min(start + character, end < 0 ? text.length : end);
}

/** Names never span lines, so the text of the target's file is not needed. */
export function rangeOfName({ line, column, from, to }: api.Target): lsp.Range {
  return lsp.Range.create(line - 1, column - 1, line - 1, column - 1 + to - from);
}

export function diagnosticOf(source: SourceFile, { severity, message, place, suggestion }: Diagnostic): lsp.Diagnostic {
  const { line = 1, column = 1, from, to } = place ?? {};
  const point = { line: line - 1, character: column - 1 };
  return {
    source: 'simwright',
    range: from === undefined || to === undefined ? { start: point, end: point } : rangeOf(source, { from, to }),
    severity: severity === 'error' ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    message: suggestion === undefined ? message : `${message} Did you mean "${suggestion}"?`,
  };
}

export function editOf(source: SourceFile, edit: api.TextEdit): lsp.TextEdit {
  return { range: rangeOf(source, edit), newText: edit.insert };
}

export function workspaceEditOf(
  { files }: api.Change,
  uriOf = (path: string): string => pathToFileURL(path).href,
): lsp.WorkspaceEdit {
  const editsIn = ({ path, base = '', edits }: api.FileEdit): lsp.TextEdit[] => {
    const source = new SourceFile(path, base);
    return edits.map((edit) => editOf(source, edit));
  };
  if (files.every(({ base }) => base !== undefined))
    return { changes: Object.fromEntries(files.map((file) => [uriOf(file.path), editsIn(file)])) };
  return {
    documentChanges: files.flatMap((file) => [
      ...(file.base === undefined ? [lsp.CreateFile.create(uriOf(file.path))] : []),
      lsp.TextDocumentEdit.create({ uri: uriOf(file.path), version: null }, editsIn(file)),
    ]),
  };
}

export function symbolOf(source: SourceFile, item: api.OutlineItem): lsp.DocumentSymbol {
  return {
    name: item.name,
    detail: item.detail,
    kind: symbolKind(item.kind),
    range: rangeOf(source, item),
    selectionRange: rangeOf(source, item.nameSpan),
    children: item.children.map((child) => symbolOf(source, child)),
  };
}

export function completionOf(
  source: SourceFile,
  span: Span,
  item: api.CompletionItem,
  takesSnippets: boolean,
): lsp.CompletionItem {
  const { label, detail, documentation, snippet, rank = 0, extraEdit } = item;
  let field = 0;
  const fill = (whole: string, name?: string): string => {
    if (!takesSnippets) return name ?? whole;
    return name === undefined ? `\\${whole}` : name === '' ? '$0' : `\${${++field}:${name}}`;
  };
  return {
    label,
    detail,
    documentation,
    kind: kinds[item.kind][1],
    sortText: `${2 - rank}${label}`,
    textEdit: { range: rangeOf(source, span), newText: snippet?.replace(/\$\{([^}]*)\}|[$\\]/g, fill) ?? label },
    insertTextFormat: snippet && takesSnippets ? lsp.InsertTextFormat.Snippet : lsp.InsertTextFormat.PlainText,
    additionalTextEdits: extraEdit && [editOf(source, extraEdit)],
  };
}

/** Comments are the user's text, so nothing in them may turn into a link or a picture. */
export function markdownOf(parts: readonly api.Documentation[]): lsp.MarkupContent {
  const escaped = (text: string): string =>
    text.replace(/[\\`*_[\]<>#|&~!$]/g, '\\$&').replace(/(?<!\n)\n(?!\n)/g, '  \n');
  const blocks = parts.map(({ signature, language = '', text, facts = [] }) =>
    [
      signature && `\`\`\`${language}\n${signature.replaceAll('```', "'''")}\n\`\`\``,
      text && escaped(text),
      facts.map((fact) => `- ${escaped(fact)}`).join('\n'),
    ]
      .filter(Boolean)
      .join('\n\n'),
  );
  return { kind: 'markdown', value: blocks.join('\n\n---\n\n') };
}
