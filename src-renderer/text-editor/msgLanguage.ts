import {
  delimitedIndent,
  foldInside,
  foldNodeProp,
  indentNodeProp,
  LanguageSupport,
  LRLanguage,
} from '@codemirror/language';
import { highlighting } from '../../src-kernel/lang/msg/highlighting.ts';
import { parser } from '../../src-kernel/lang/msg/msg.generated.ts';

const language = LRLanguage.define({
  name: 'msg',
  parser: parser.configure({
    props: [
      highlighting,
      foldNodeProp.add({ 'Body EnumBody': foldInside, CppCode: ({ from, to }) => ({ from: from + 2, to: to - 2 }) }),
      indentNodeProp.add({ 'Body EnumBody': delimitedIndent({ closing: '}', align: false }) }),
    ],
  }),
  languageData: {
    commentTokens: { line: '//' },
    closeBrackets: { brackets: ['(', '[', '{', '"'] },
    indentOnInput: /^\s*\}$/,
  },
});

export const msg = new LanguageSupport(language);
