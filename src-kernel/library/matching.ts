import { combineTerms, type Matcher } from '../lang/match/match.ts';
import { MatchSyntaxError, parseMatch } from '../lang/match/parse.ts';
import { parseElements, type PatternElement } from '../lang/pattern/elements.ts';
import { hasWildcards, Pattern } from '../lang/pattern/pattern.ts';
import { classNameOf } from '../sim/className.ts';
import { ModelError } from '../sim/errors.ts';

const ANYTHING: PatternElement = { kind: 'any', crossesDots: true };

/** The wildcards of ini files: `?`, `*`, `**`, `{a-f}`, `{^a-f}`, `{8..15}`, `[8..15]` and `\`. */
export class PatternMatcher {
  #text = '';
  #matches: Matcher<string> = () => false;

  /** With `dottedPath`, `*` and `?` stop at dots. Without `fullString`, any part of the text may match. */
  constructor(pattern = '', dottedPath = true, fullString = true, caseSensitive = true) {
    this.setPattern(pattern, dottedPath, fullString, caseSensitive);
  }

  static containsWildcards(pattern: string): boolean {
    return hasWildcards(pattern);
  }

  setPattern(pattern: string, dottedPath = true, fullString = true, caseSensitive = true): void {
    const fold = (text: string): string => (caseSensitive ? text : text.toLowerCase());
    const elements = parseElements(fold(pattern), dottedPath);
    const compiled = new Pattern(fullString ? elements : [ANYTHING, ...elements, ANYTHING]);
    this.#text = pattern;
    this.#matches = (text) => compiled.matches(fold(text));
  }

  matches(text: string): boolean {
    return this.#matches(text);
  }

  toString(): string {
    return this.#text;
  }
}

/** An object that decides for itself what a `MatchExpression` sees of it. */
export interface Matchable {
  /** The text of a field, or of the default field if none is named. A missing field matches no pattern. */
  getAsString(field?: string): string | undefined;
}

/** Patterns on the fields of an object, joined by AND, OR and NOT, as in `ping* AND NOT byteLength({..63})`. */
export class MatchExpression {
  #text = '';
  #matches: Matcher<string | object> = () => false;

  /** The flags apply to each pattern, as for `PatternMatcher`. */
  constructor(expression?: string, dottedPath = true, fullString = true, caseSensitive = true) {
    if (expression !== undefined) this.setPattern(expression, dottedPath, fullString, caseSensitive);
  }

  setPattern(expression: string, dottedPath = true, fullString = true, caseSensitive = true): void {
    try {
      this.#matches = combineTerms(parseMatch(expression), ({ field, pattern }) => {
        const matcher = new PatternMatcher(pattern, dottedPath, fullString, caseSensitive);
        return (subject) => {
          const text = readField(subject, field);
          return text !== undefined && matcher.matches(text);
        };
      });
    } catch (error) {
      throw error instanceof MatchSyntaxError ? new ModelError(`In "${expression}": ${error.message}`) : error;
    }
    this.#text = expression;
  }

  /** The default field of an object is its name. A field `kind` is read from `kind`, `getKind()` or `isKind()`. */
  matches(subject: string | Matchable | object): boolean {
    return this.#matches(subject);
  }

  toString(): string {
    return this.#text;
  }
}

function readField(subject: string | object, field: string | undefined): string | undefined {
  if (typeof subject === 'string') return field === undefined ? subject : undefined;
  if ('getAsString' in subject) return (subject as Matchable).getAsString(field);
  if (field === undefined) return readField(subject, 'fullName') ?? readField(subject, 'name');
  if (field === 'className') return classNameOf(subject);
  const members = subject as Record<string, unknown>;
  const capitalized = field.replace(/^./, (first) => first.toUpperCase());
  const getter = ['get', 'is', 'has'].map((verb) => members[verb + capitalized]).find((m) => typeof m === 'function');
  const value: unknown = getter ? getter.call(subject) : members[field];
  return value === undefined || value === null || typeof value === 'function' ? undefined : String(value);
}
