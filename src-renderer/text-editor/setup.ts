import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, foldGutter, foldKeymap, indentOnInput, indentUnit } from '@codemirror/language';
import { nextDiagnostic } from '@codemirror/lint';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import {
  drawSelection,
  dropCursor,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  rectangularSelection,
  tooltips,
} from '@codemirror/view';
import { appearance } from './appearance.ts';

export { toggleComment } from '@codemirror/commands';
export { openSearchPanel } from '@codemirror/search';

const searchPhrases = {
  next: 'Next',
  previous: 'Previous',
  all: 'Select All',
  'match case': 'Match case',
  regexp: 'Regex',
  'by word': 'Whole word',
  replace: 'Replace',
  'replace all': 'Replace All',
};

/** One level of the file's own indentation, taken from its first indented line that is not a comment's. */
function indentationOf(text: Text): string {
  for (const line of text.iterLines(1, Math.min(text.lines, 500) + 1)) {
    const indentation = /^(\t| {2,8})(?=[^\s*])/.exec(line)?.[1];
    if (indentation) return indentation;
  }
  return '    ';
}

function foldMarker(isOpen: boolean): HTMLElement {
  return Object.assign(document.createElement('i'), {
    className: `codicon codicon-chevron-${isOpen ? 'down' : 'right'}`,
  });
}

let layer: HTMLElement | undefined;

/** Without a height, since the editor's theme applies to the tooltips' container too. */
function tooltipLayer(): HTMLElement {
  if (!layer) {
    layer = document.body.appendChild(document.createElement('div'));
    layer.style.cssText = 'position: fixed; top: 0; height: 0; z-index: 100';
  }
  return layer;
}

/** All that a text view has in any language. It has no history: that is the document's. */
export function basicSetup(text: Text): Extension {
  return [
    appearance,
    lineNumbers(),
    foldGutter({ markerDOM: foldMarker }),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    highlightSpecialChars(),
    highlightSelectionMatches({ minSelectionLength: 2 }),
    drawSelection(),
    dropCursor(),
    rectangularSelection(),
    EditorState.allowMultipleSelections.of(true),
    EditorState.phrases.of(searchPhrases),
    indentUnit.of(indentationOf(text)),
    indentOnInput(),
    bracketMatching(),
    closeBrackets(),
    autocompletion(),
    // The tab would cut them off at its edges.
    tooltips({ parent: tooltipLayer() }),
    search({ top: true }),
    keymap.of([
      ...closeBracketsKeymap,
      // Ctrl+Enter is Run, and Ctrl+G is Go to Line.
      ...defaultKeymap.filter(({ key }) => key !== 'Mod-Enter'),
      ...searchKeymap.filter(({ key }) => key !== 'Mod-g' && key !== 'Mod-Alt-g'),
      ...foldKeymap,
      { key: 'F8', run: nextDiagnostic },
      indentWithTab,
    ]),
  ];
}
