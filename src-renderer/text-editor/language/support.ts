// A text view's completion, hover, Ctrl-click and context menu, from the language services.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
  startCompletion,
} from '@codemirror/autocomplete';
import { highlightingFor, language } from '@codemirror/language';
import { forEachDiagnostic } from '@codemirror/lint';
import type { EditorState, Extension } from '@codemirror/state';
import { closeHoverTooltips, EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import { highlightCode } from '@lezer/highlight';
import type { Span } from '../../../src-kernel/lang/source.ts';
import type { Change, CompletionItem, Documentation, SymbolKind } from '../../../src-main/contract/language.ts';
import type { Workbench } from '../../workbench/index.ts';
import type { TextDocument } from '../../workbench/textDocument.ts';
import { applyChange } from './applyChange.ts';
import { asked, scriptFile, serviceFor, symbolIcons } from './client.ts';

const contextCommands = [
  'code.definition',
  'code.references',
  'code.counterpart',
  '',
  'code.rename',
  'code.fix',
  'code.format',
];

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function highlighted(state: EditorState, code: string): HTMLElement {
  const made = element('div', 'cm-doc-signature');
  const tree = state.facet(language)?.parser.parse(code);
  if (!tree) return element('div', made.className, code);
  const highlighter = { style: (tags: Parameters<typeof highlightingFor>[1]) => highlightingFor(state, tags) };
  highlightCode(
    code,
    tree,
    highlighter,
    (text, classes) => made.append(element('span', classes, text)),
    () => made.append('\n'),
  );
  return made;
}

function withCodeSpans(text: string): (Node | string)[] {
  return text.split(/(?<!`)`([^`\n]+)`(?!`)/).map((piece, at) => (at % 2 ? element('code', 'mono', piece) : piece));
}

function documentationElement(
  state: EditorState,
  path: string,
  { signature, language: ending, text, facts = [] }: Documentation,
): HTMLElement {
  const made = element('div', 'cm-doc');
  if (signature)
    made.append(
      path.endsWith(`.${ending}`) ? highlighted(state, signature) : element('div', 'cm-doc-signature', signature),
    );
  if (text) made.append(element('div', 'cm-doc-text', ...withCodeSpans(text)));
  if (facts.length > 0) made.append(element('div', 'cm-doc-facts', facts.join('\n')));
  return made;
}

function iconElement({ type }: Completion): HTMLElement {
  const { name, tone } = symbolIcons[type as SymbolKind];
  const icon = element('i', `codicon codicon-${name}`);
  icon.style.color = `var(--${tone})`;
  return icon;
}

function inserter({ label, snippet: template, extraEdit }: CompletionItem): Completion['apply'] {
  if (template === undefined && !extraEdit) return undefined;
  return (view, completion, from, to) => {
    // First, and it lies above the cursor, so that the snippet's fields need no mapping.
    const extra = view.state.changes(extraEdit ?? []);
    if (extraEdit) view.dispatch({ changes: extra, userEvent: 'input.type' });
    snippet(template ?? label)(view, completion, extra.mapPos(from, 1), extra.mapPos(to, 1));
    if (/(?:= "?(?:\$\{\}"?)?|\.)$/.test(template ?? '') && !template!.includes('\n')) startCompletion(view);
  };
}

export function languageSupport(workbench: Workbench, textDocument: TextDocument): Extension {
  const { backend, commands, notifications, overlays } = workbench;
  const file = () => asked(workbench, textDocument.path);
  const service = () => serviceFor(workbench, textDocument.path);
  const isScript = scriptFile.test(textDocument.path);
  const trigger = isScript
    ? /[\p{L}_$][\p{L}\p{N}_$]*$|(?<!\d)\.$|\(['"]$/u
    : /[\p{L}_][\p{L}\p{N}_]*$|(?<![\d.])\.$|[@$]$|\$\{$|[<=(] ?"$/u;

  async function complete({ state, pos, explicit }: CompletionContext): Promise<CompletionResult | null> {
    if (!explicit && !trigger.test(state.sliceDoc(Math.max(0, pos - 50), pos))) return null;
    // Whatever stops an answer shows among the problems.
    const found = await service()
      .complete(...file(), pos)
      .catch(() => undefined);
    if (!found) return null;
    const explain = async ({ label }: Completion): Promise<HTMLElement | null> => {
      const details = await backend.scripts.explain(...file(), pos, label).catch(() => undefined);
      return details ? documentationElement(state, textDocument.path, details) : null;
    };
    const options = found.items.map((item): Completion => {
      const { label, kind, detail, documentation: text, rank = 0 } = item;
      const info = isScript ? explain : text && (() => documentationElement(state, '', { text }));
      return { label, detail, info, type: kind, boost: rank * 20, apply: inserter(item) };
    });
    const canGoOn = !/\d/.test(state.sliceDoc(found.from, found.from + 1));
    return { from: found.from, options, validFor: canGoOn ? /^@?[\p{L}_][\p{L}\p{N}_]*$/u : undefined };
  }

  function fixButton(view: EditorView, fix: Change): HTMLElement {
    const button = element('button', 'cm-fix', element('i', 'codicon codicon-lightbulb'), fix.title);
    button.addEventListener('click', () => {
      view.dispatch({ effects: closeHoverTooltips });
      view.focus();
      applyChange(workbench, fix).catch(notifications.error);
    });
    return button;
  }

  async function hover(view: EditorView, pos: number): Promise<Tooltip | null> {
    let fault: Span | undefined;
    forEachDiagnostic(view.state, (_, from, to) => (fault = from <= pos && pos <= to ? { from, to } : fault));
    const [found, fixes = []] = await Promise.all([
      service().hover(...file(), pos),
      fault && service().fixes(...file(), fault),
    ]).catch(() => []);
    const span = found ?? (fixes.length > 0 ? fault : undefined);
    if (!span) return null;
    const parts = (found?.parts ?? []).map((part) => documentationElement(view.state, textDocument.path, part));
    const dom = element('div', 'cm-hover', ...fixes.slice(0, 5).map((fix) => fixButton(view, fix)), ...parts);
    return { pos: span.from, end: span.to, create: () => ({ dom }) };
  }

  function moveCursorTo(view: EditorView, event: MouseEvent): void {
    const anchor = view.posAtCoords(event, false);
    const { from, to } = view.state.selection.main;
    if (anchor < from || anchor > to) view.dispatch({ selection: { anchor } });
    view.focus();
  }

  return [
    autocompletion({ override: [complete], icons: false, addToOptions: [{ render: iconElement, position: 20 }] }),
    hoverTooltip(hover, { hideOnChange: true }),
    EditorView.clickAddsSelectionRange.of((event) => event.altKey && event.shiftKey),
    EditorView.domEventHandlers({
      click(event, view) {
        if ((event.ctrlKey || event.metaKey) && view.state.selection.main.empty) void commands.run('code.definition');
      },
      contextmenu(event, view) {
        // With Shift, the browser's own menu comes, which alone can paste.
        if (event.shiftKey) return;
        moveCursorTo(view, event);
        overlays.showMenu(
          event,
          contextCommands.map((id) => (id === '' ? 'separator' : commands.item(id))),
        );
      },
    }),
    theme,
  ];
}

const theme = EditorView.theme({
  '.cm-hover': { maxWidth: '600px', maxHeight: '340px', overflowY: 'auto' },
  '.cm-doc': { display: 'grid', gap: '6px', padding: '8px 10px', whiteSpace: 'pre-wrap', overflowWrap: 'anywhere' },
  '.cm-hover > * + .cm-doc, .cm-tooltip-section + .cm-tooltip-section': { borderTop: '1px solid var(--border)' },
  '.cm-doc-signature': { font: '12px/18px var(--font-mono)', fontVariantLigatures: 'none' },
  '.cm-doc-facts': { color: 'var(--text-muted)', fontSize: 'var(--font-size-small)' },
  '.cm-fix': {
    display: 'flex',
    gap: '6px',
    alignItems: 'center',
    width: '100%',
    padding: '5px 10px',
    border: 'none',
    color: 'var(--accent)',
    background: 'none',
    font: 'inherit',
    cursor: 'pointer',
  },
  '.cm-fix:hover': { background: 'var(--hover)' },
  '.cm-tooltip.cm-tooltip-autocomplete': { overflow: 'visible' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    minWidth: '280px',
    maxWidth: '520px',
    maxHeight: '246px',
    padding: '3px',
    fontFamily: 'var(--font-mono)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
    display: 'flex',
    gap: '6px',
    alignItems: 'center',
    height: '24px',
    padding: '0 6px',
    borderRadius: '4px',
  },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '600', textDecoration: 'none' },
  '.cm-completionDetail': {
    overflow: 'hidden',
    marginLeft: 'auto',
    paddingLeft: '16px',
    color: 'var(--text-muted)',
    font: 'var(--font-size-small) var(--font-ui)',
    textOverflow: 'ellipsis',
  },
  '.cm-tooltip.cm-completionInfo': { maxHeight: '246px', padding: '0', overflowY: 'auto' },
  '.cm-snippetField': { backgroundColor: 'var(--selected)' },
});
