import { history, isolateHistory, redo, undo } from '@codemirror/commands';
import {
  type ChangeSpec,
  type EditorSelection,
  EditorState,
  Text,
  Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { computed, shallowRef } from 'vue';
import type { StoredText, TextFormat } from '../../src-main/contract/documents.ts';
import { Emitter } from '../../src-main/contract/lifetime.ts';

export interface DocumentChange {
  readonly transaction: Transaction;
  /** The view that made the change or asked for the undo, if one did. */
  readonly origin?: object;
  readonly isFromHistory: boolean;
}

/** The one replacement that turns `before` into `after`, so that cursors outside it stay where they are. */
function differenceOf(before: string, after: string): ChangeSpec {
  const shared = Math.min(before.length, after.length);
  let head = 0;
  while (head < shared && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < shared - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

const textOf = (content: string): Text => Text.of(content.split('\n'));

/** One file's text and undo history, shared by all its views. Line ends are `\n` here, whatever the file has. */
export class TextDocument {
  readonly text = shallowRef(Text.empty);
  readonly format = shallowRef<TextFormat>(undefined!);
  readonly isDirty = computed(() => !this.savedText.value || !this.text.value.eq(this.savedText.value));
  /** What the file holds now, if it changed on disk while there were unsaved edits. */
  readonly conflict = shallowRef<StoredText>();
  readonly isRemoved = shallowRef(false);
  readonly changed = new Emitter<DocumentChange>();
  /** Of the content on disk that the text is based on. */
  revision = '';

  private readonly savedText = shallowRef<Text>();
  private state: EditorState;

  constructor(
    public path: string,
    stored: StoredText,
  ) {
    const extensions = [history({ minDepth: 1000 }), EditorState.allowMultipleSelections.of(true)];
    this.state = EditorState.create({ doc: textOf(stored.text), extensions });
    this.text.value = this.state.doc;
    this.format.value = stored.format;
    this.markSaved(this.state.doc, stored.revision);
  }

  /** Makes changes as one step of undo. Offsets refer to the present text. */
  edit(changes: ChangeSpec): void {
    this.apply(this.state.update({ changes, annotations: isolateHistory.of('full') }));
  }

  /** Takes over a text view's change. Its selection goes into the history, so that undo returns there. */
  editFromView(origin: object, selectionBefore: EditorSelection, spec: TransactionSpec): void {
    if (!selectionBefore.eq(this.state.selection)) {
      this.state = this.state.update({
        selection: selectionBefore,
        annotations: Transaction.addToHistory.of(false),
      }).state;
    }
    this.apply(this.state.update(spec), origin);
  }

  undo(origin?: object): void {
    undo({ state: this.state, dispatch: (transaction) => this.apply(transaction, origin, true) });
  }

  redo(origin?: object): void {
    redo({ state: this.state, dispatch: (transaction) => this.apply(transaction, origin, true) });
  }

  /** Can be undone like any edit. */
  replaceWith(content: string): void {
    this.edit(differenceOf(this.text.value.toString(), content));
  }

  /** Drops unsaved edits in favour of what is on disk. Undo brings them back. */
  revertTo(stored: StoredText): void {
    this.replaceWith(stored.text);
    this.format.value = stored.format;
    this.markSaved(this.text.value, stored.revision);
  }

  /** Settles a conflict for the unsaved edits: the next save overwrites what is on disk. */
  keepEditsOver(stored: StoredText): void {
    this.markSaved(textOf(stored.text), stored.revision);
  }

  /** `text` is `undefined` if nothing on disk matches any state of this document. */
  markSaved(text: Text | undefined, revision: string): void {
    this.savedText.value = text;
    this.revision = revision;
    this.conflict.value = undefined;
    this.isRemoved.value = false;
  }

  snapshot(): StoredText {
    return { text: this.text.value.toString(), format: this.format.value, revision: this.revision };
  }

  private apply(transaction: Transaction, origin?: object, isFromHistory = false): void {
    this.state = transaction.state;
    this.changed.emit({ transaction, origin, isFromHistory });
    this.text.value = this.state.doc;
  }
}
