import { type Extension, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, WidgetType } from '@codemirror/view';
import { shallowRef, watch } from 'vue';
import type { Span } from '../../src-kernel/lang/source.ts';
import type { Hint, RunChoice } from '../../src-main/contract/language.ts';
import { asked } from '../text-editor/language/client.ts';
import { useAnswer } from '../text-editor/language/useAnswer.ts';
import { useWorkbench } from '../workbench/index.ts';
import type { TextDocument } from '../workbench/textDocument.ts';

class HintWidget extends WidgetType {
  constructor(readonly hint: Hint) {
    super();
  }

  override eq({ hint }: HintWidget): boolean {
    return hint.text === this.hint.text;
  }

  // Drawn from an attribute, so that it is never selected or copied with the text.
  toDOM(): HTMLElement {
    const made = Object.assign(document.createElement('span'), {
      className: `cm-hint${this.hint.isWarning ? ' warning' : ''}`,
    });
    made.dataset.hint = this.hint.text;
    return made;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

const setHints = StateEffect.define<readonly Hint[]>();

const shownHints = StateField.define({
  create: () => Decoration.none,
  update(decorations, { changes, effects }) {
    const hints = effects.find((effect) => effect.is(setHints))?.value as readonly Hint[] | undefined;
    if (!hints) return decorations.map(changes);
    return Decoration.set(
      hints.map((hint) => Decoration.widget({ widget: new HintWidget(hint), side: 1 }).range(hint.at)),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

const theme = EditorView.theme({
  '.cm-hint::after': {
    content: 'attr(data-hint)',
    marginLeft: '20px',
    color: 'var(--text-faint)',
    font: '11px var(--font-ui)',
  },
  '.cm-hint.warning::after': { color: 'var(--warning)' },
});

/** Notes after the lines in view what each one does in the chosen run. `choice` gives nothing while none are wanted. */
export function useLineHints(textDocument: TextDocument, choice: () => RunChoice | undefined): Extension {
  const workbench = useWorkbench();
  const viewport = shallowRef<Span>();
  let editor: EditorView | undefined;
  let wantedLines = '';

  const { answer } = useAnswer(
    () => viewport.value && choice() && { viewport: viewport.value, run: choice() },
    async ({ run }): Promise<{ text: Text; hints: readonly Hint[] }> => ({
      text: textDocument.text.value,
      hints: await workbench.backend.editing.hints(
        ...asked(workbench, textDocument.path),
        { ...editor!.viewport },
        run,
      ),
    }),
  );
  watch(answer, () => {
    if (!answer.value || answer.value.text === textDocument.text.value)
      editor?.dispatch({ effects: setHints.of(answer.value?.hints ?? []) });
  });

  /** Typing moves the viewport's end too, but asks again only after a pause. */
  function follow(view: EditorView): void {
    const lines = [view.viewport.from, view.viewport.to].map((offset) => view.state.doc.lineAt(offset).number).join();
    editor = view;
    if (lines !== wantedLines) viewport.value = { ...view.viewport };
    wantedLines = lines;
  }

  return [shownHints, theme, ViewPlugin.define((view) => (follow(view), { update: () => follow(view) }))];
}
