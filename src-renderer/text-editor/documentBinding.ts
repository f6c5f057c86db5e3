import { type Extension, Transaction } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { TextDocument } from '../workbench/textDocument.ts';

/** A text view that sends its edits to the document and takes everyone else's. `unbind` ends both. */
export function createBoundView(
  document: TextDocument,
  parent: Element,
  extensions: Extension,
): { view: EditorView; unbind(): void } {
  function step(direction: 'undo' | 'redo'): true {
    document[direction](view);
    return true;
  }

  const view: EditorView = new EditorView({
    parent,
    doc: document.text.value,
    extensions: [
      keymap.of([
        { key: 'Mod-z', run: () => step('undo'), shift: () => step('redo') },
        { key: 'Mod-y', run: () => step('redo') },
      ]),
      // The browser's own Undo, from its context menu.
      EditorView.domEventHandlers({
        beforeinput: ({ inputType }) =>
          inputType.startsWith('history') && step(inputType === 'historyUndo' ? 'undo' : 'redo'),
      }),
      extensions,
    ],
    dispatchTransactions(transactions) {
      for (const transaction of transactions.filter(({ docChanged }) => docChanged)) {
        document.editFromView(view, transaction.startState.selection, {
          changes: transaction.changes,
          selection: transaction.newSelection,
          userEvent: transaction.annotation(Transaction.userEvent),
        });
      }
      view.update(transactions);
    },
  });

  const stopListening = document.changed.on(({ transaction: { changes, newSelection }, origin, isFromHistory }) => {
    if (origin === view && !isFromHistory) return;
    const followsCursor = isFromHistory && (origin === view || view.hasFocus);
    view.update([
      view.state.update({ changes, ...(followsCursor && { selection: newSelection, scrollIntoView: true }) }),
    ]);
  });

  return {
    view,
    unbind() {
      stopListening();
      view.destroy();
    },
  };
}
