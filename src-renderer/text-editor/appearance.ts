import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const highlighting = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--syntax-keyword)' },
  { tag: [tags.typeName, tags.className, tags.namespace], color: 'var(--syntax-type)' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.attributeName],
    color: 'var(--syntax-name)',
  },
  { tag: [tags.string, tags.regexp], color: 'var(--syntax-string)' },
  { tag: [tags.number, tags.unit, tags.bool, tags.null, tags.atom], color: 'var(--syntax-number)' },
  { tag: [tags.meta, tags.annotation, tags.special(tags.variableName)], color: 'var(--syntax-meta)' },
  { tag: tags.comment, color: 'var(--syntax-comment)' },
  { tag: tags.heading, color: 'var(--syntax-keyword)', fontWeight: '600' },
]);

const underline = (tone: string): Record<string, string> => ({
  backgroundImage: 'none',
  textDecoration: `underline wavy var(--${tone}) 1px`,
  textDecorationSkipInk: 'none',
  textUnderlineOffset: '3px',
});

const control = {
  height: '24px',
  margin: '2px 4px 2px 0',
  border: '1px solid var(--border-strong)',
  borderRadius: 'var(--radius)',
  fontSize: 'var(--font-size-small)',
};

// Every colour is a token, so one theme serves light and dark.
const theme = EditorView.theme({
  '&': { height: '100%', color: 'var(--text)', backgroundColor: 'var(--surface)' },
  '&.cm-focused, .cm-content': { outline: 'none' },
  '.cm-scroller': { font: '13px/20px var(--font-mono)', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '6px 0 40px' },
  '.cm-cursor, .cm-dropCursor': { borderLeft: '2px solid var(--accent)' },
  '.cm-selectionBackground': { background: 'color-mix(in srgb, var(--selected) 70%, transparent)' },
  '&.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': { background: 'var(--selected)' },
  '.cm-activeLine': { backgroundColor: 'color-mix(in srgb, var(--hover) 60%, transparent)' },
  '.cm-gutters': { border: 'none', color: 'var(--text-faint)', backgroundColor: 'var(--surface)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '40px', fontSize: '12px' },
  '.cm-activeLineGutter': { color: 'var(--text)', backgroundColor: 'transparent' },
  '.cm-foldGutter .codicon': { display: 'block', padding: '2px 0', fontSize: '15px', cursor: 'pointer' },
  '.cm-gutters:not(:hover) .codicon-chevron-down': { opacity: '0' },
  '.cm-foldPlaceholder': { padding: '0 6px', border: 'none', color: 'var(--text-muted)', background: 'var(--hover)' },
  '&.cm-focused .cm-matchingBracket': { outline: '1px solid var(--border-strong)', backgroundColor: 'var(--hover)' },
  '&.cm-focused .cm-nonmatchingBracket': { backgroundColor: 'transparent' },
  '.cm-selectionMatch': { backgroundColor: 'color-mix(in srgb, var(--accent) 14%, transparent)' },
  '.cm-searchMatch': { backgroundColor: 'var(--highlight)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--warning)' },
  '.cm-lintRange-error': underline('error'),
  '.cm-lintRange-warning': underline('warning'),
  '.cm-lintPoint:after': { borderBottomColor: 'var(--error)' },
  '.cm-tooltip': {
    overflow: 'hidden',
    border: '1px solid var(--border-raised)',
    borderRadius: '6px',
    backgroundColor: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
    font: 'var(--font-size)/1.4 var(--font-ui)',
  },
  '.cm-tooltip-autocomplete > ul > li[aria-selected]': { color: 'inherit', background: 'var(--selected)' },
  '.cm-diagnostic': { maxWidth: '560px', padding: '6px 10px' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--error)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warning)' },
  '.cm-panels': { color: 'inherit', backgroundColor: 'var(--surface-panel)' },
  '.cm-panels-top': { borderBottom: '1px solid var(--border)' },
  '.cm-panel.cm-search': { padding: '4px 28px 4px 10px' },
  '.cm-panel.cm-search .cm-textfield': { ...control, width: '200px', backgroundColor: 'var(--surface-input)' },
  '.cm-panel.cm-search .cm-button': { ...control, padding: '0 9px', background: 'var(--surface-raised)' },
  '.cm-panel.cm-search label': {
    display: 'inline-flex',
    gap: '2px',
    verticalAlign: 'middle',
    alignItems: 'center',
    margin: '0 4px',
    fontSize: '12px',
  },
  '.cm-panel.cm-search [name=close]': { top: '6px', right: '10px', color: 'var(--text-muted)', fontSize: '16px' },
});

export const appearance: Extension = [theme, syntaxHighlighting(highlighting)];
