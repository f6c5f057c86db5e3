import type { EditorView } from '@codemirror/view';
import { shallowRef } from 'vue';

/** The text view of the current tab, with its cursor, for the Edit menu and the status bar. */
export const activeEditor = shallowRef<{ view: EditorView; line: number; column: number }>();
