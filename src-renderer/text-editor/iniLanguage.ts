import { foldNodeProp, LanguageSupport, LRLanguage } from '@codemirror/language';
import { highlighting } from '../../src-kernel/lang/ini/highlighting.ts';
import { parser } from '../../src-kernel/lang/ini/ini.generated.ts';

const language = LRLanguage.define({
  name: 'ini',
  parser: parser.configure({
    props: [
      highlighting,
      foldNodeProp.add({
        Section({ from, to, lastChild }, { doc }) {
          const start = doc.lineAt(from).to;
          const end = doc.lineAt(Math.min(to, lastChild?.to ?? to)).to;
          return end > start ? { from: start, to: end } : null;
        },
      }),
    ],
  }),
  languageData: { commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '[', '{', '"'] } },
});

export const ini = new LanguageSupport(language);
