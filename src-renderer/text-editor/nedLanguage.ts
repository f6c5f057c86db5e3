import {
  delimitedIndent,
  foldInside,
  foldNodeProp,
  indentNodeProp,
  LanguageSupport,
  LRLanguage,
  type TreeIndentContext,
} from '@codemirror/language';
import { highlighting } from '../../src-kernel/lang/ned/highlighting.ts';
import { parser } from '../../src-kernel/lang/ned/ned.generated.ts';

const sectionStart = /^\s*(parameters|gates|types|submodules|connections( +allowunconnected)?)\s*:/;

/** A section's keyword is one level inside the braces, and its items are two. */
function indentBody(context: TreeIndentContext): number {
  const { node, pos, state, textAfter, unit } = context;
  const base = context.baseIndentFor(node.parent ?? node);
  if (/^\s*\}/.test(textAfter)) return base;
  const before = node.childBefore(pos);
  const isInSection = before && sectionStart.test(state.sliceDoc(before.from, Math.min(before.to, before.from + 40)));
  return base + (isInSection && !sectionStart.test(textAfter) ? 2 : 1) * unit;
}

const language = LRLanguage.define({
  name: 'ned',
  parser: parser.configure({
    props: [
      highlighting,
      foldNodeProp.add({
        'Body Object Array': foldInside,
        'Gates Types Submodules Connections ConnectionGroup': ({ from, to, name }, { doc }) => ({
          from: doc.lineAt(from).to,
          to: name === 'ConnectionGroup' ? to - 1 : to,
        }),
      }),
      indentNodeProp.add({ Body: indentBody, ConnectionGroup: delimitedIndent({ closing: '}', align: false }) }),
    ],
  }),
  languageData: {
    commentTokens: { line: '//' },
    closeBrackets: { brackets: ['(', '[', '{', '"'] },
    indentOnInput: new RegExp(`^\\s*\\}$|${sectionStart.source}$`),
  },
});

export const ned = new LanguageSupport(language);
