import { compilePattern } from '../pattern/pattern.ts';
import { type MatchNode, type MatchTerm, parseMatch } from './parse.ts';

export type Matcher<Subject> = (subject: Subject) => boolean;

/** Gives a subject's field, or its default field when `field` is undefined. A missing field matches no pattern. */
export type FieldReader<Subject> = (subject: Subject, field: string | undefined) => string | undefined;

/**
 * OMNeT++'s match expressions, such as `SYN* OR className(Tcp*) AND NOT kind({0..2})`. A `*` crosses dots unless
 * `dotted` is set. Throws `MatchSyntaxError`.
 */
export function compileMatch<Subject>(
  expression: string,
  readField: FieldReader<Subject>,
  { dotted = false } = {},
): Matcher<Subject> {
  return combineTerms(parseMatch(expression), ({ field, pattern }) => {
    const compiled = compilePattern(pattern, { dotted });
    return (subject) => {
      const text = readField(subject, field);
      return text !== undefined && compiled.matches(text);
    };
  });
}

/** For callers who test single terms their own way, such as through an index. */
export function combineTerms<Subject>(
  node: MatchNode,
  compileTerm: (term: MatchTerm) => Matcher<Subject>,
): Matcher<Subject> {
  if (node.kind === 'term') return compileTerm(node);
  if (node.kind === 'not') {
    const operand = combineTerms(node.operand, compileTerm);
    return (subject) => !operand(subject);
  }
  const operands = node.operands.map((operand) => combineTerms(operand, compileTerm));
  const decisive = node.kind === 'or';
  return (subject) => {
    for (const operand of operands) if (operand(subject) === decisive) return decisive;
    return !decisive;
  };
}
