import { nearest } from '../nearest.ts';
import type { Wording } from '../ned/syntaxErrors.ts';

const DEFINITION_WORDS = ['message', 'packet', 'class', 'struct', 'enum', 'namespace', 'import', 'cplusplus'];
const OTHER_WORDS = ['extends', 'noncobject', 'abstract', 'const', 'true', 'false'];
const TYPE_WORDS = ['bool', 'char', 'short', 'int', 'long', 'unsigned', 'double', 'string'];
const KEYWORDS = [...DEFINITION_WORDS, ...OTHER_WORDS, ...TYPE_WORDS];

export const msgWording: Wording = {
  expectedAtStart: DEFINITION_WORDS,

  summarize(expected) {
    const has = (name: string): boolean => expected.has(name);
    if (has('cplusplus')) return 'a definition';
    if (has('CppCode')) return '"{{"';
    if (has('}')) return has('abstract') ? 'a field, a property or "}"' : 'a name or "}"';
    if (has('String') && !has(';')) return has('[') ? 'a value' : '"]"';
    const closer = ['{', ';', ']', ')'].find(has);
    if (closer) return `"${closer}"`;
    return has('Identifier') ? 'a name' : undefined;
  },

  hint(text, found, _previousEnd, expected) {
    const token = text.slice(found.from, found.to);
    if (text.startsWith('/*', found.from)) return ' Comments start with //.';
    if (KEYWORDS.includes(token))
      return expected.has('Identifier') && !expected.has(';') ? ' It is a reserved word.' : '';
    const guess = nearest(
      token,
      KEYWORDS.filter((word) => expected.has(word)),
    );
    return guess ? ` Did you mean "${guess}"?` : '';
  },
};
