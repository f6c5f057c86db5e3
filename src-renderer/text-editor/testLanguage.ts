import { StreamLanguage } from '@codemirror/language';

/** A `.test` file mixes several languages, so only its own entries and comments are marked. */
export const test = StreamLanguage.define({
  name: 'test',
  token(stream) {
    if (stream.sol() && stream.match(/^%#.*/)) return 'comment';
    if (stream.sol() && stream.match(/^%[\w-]*:?/)) return 'heading';
    stream.skipToEnd();
    return stream.string.startsWith('%') ? 'string' : null;
  },
  languageData: { commentTokens: { line: '%#' } },
});
