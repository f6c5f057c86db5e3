import { parseElements, type PatternElement } from './elements.ts';

export interface PatternOptions {
  /** Whether `*` and `?` stop at dots, as they do in module paths. True unless set. */
  readonly dotted?: boolean;
}

const DOT = 46;

/** OMNeT++'s wildcards: `?`, `*`, `**`, `{a-f}`, `{^a-f}`, `{8..15}`, `[8..15]` and `\`. Matches whole strings. */
export function compilePattern(pattern: string, { dotted = true }: PatternOptions = {}): Pattern {
  return new Pattern(parseElements(pattern, dotted));
}

export function hasWildcards(text: string): boolean {
  return /[*?{\\]|\.\./.test(text);
}

/** The pattern that matches only `text`. */
export function patternFor(text: string): string {
  return text.replace(/[*?{\\]|\[(?=\d*\.\.)/g, '\\$&');
}

export class Pattern {
  private readonly ending: string;
  /** With few stars, backtracking is cheaper than remembering its dead ends. */
  private readonly remembersDeadEnds: boolean;

  constructor(private readonly elements: readonly PatternElement[]) {
    const last = elements.at(-1);
    this.ending = last?.kind === 'text' ? last.text : '';
    this.remembersDeadEnds = elements.filter(({ kind }) => kind === 'any').length > 3;
  }

  /** The only string that matches, if the pattern has no wildcard. */
  get literal(): string | undefined {
    return this.elements.length === (this.ending === '' ? 0 : 1) ? this.ending : undefined;
  }

  matches(subject: string): boolean {
    return (
      subject.endsWith(this.ending) && this.matchesFrom(subject, 0, 0, this.remembersDeadEnds ? new Set() : undefined)
    );
  }

  /**
   * Splits a pattern for `owner.name`. Where a `**` may span the last dot there is no `owner`, and `name` only tells
   * which names could match.
   */
  splitAtLastDot(): { owner?: Pattern; name: Pattern } {
    const { elements } = this;
    for (let i = elements.length - 1; i >= 0; i--) {
      const element = elements[i];
      if (element.kind === 'any' && element.crossesDots) return { name: new Pattern(elements.slice(i)) };
      const dot = element.kind === 'text' ? element.text.lastIndexOf('.') : -1;
      if (element.kind !== 'text' || dot < 0) continue;
      return {
        owner: new Pattern([...elements.slice(0, i), ...textElements(element.text.slice(0, dot))]),
        name: new Pattern([...textElements(element.text.slice(dot + 1)), ...elements.slice(i + 1)]),
      };
    }
    return { name: this };
  }

  /** Dot-separated segments that every matching path holds in full, by which many patterns can be indexed. */
  requiredSegments(): string[] {
    return this.elements.flatMap((element, i) => {
      if (element.kind !== 'text') return [];
      return element.text.split('.').slice(i === 0 ? 0 : 1, i === this.elements.length - 1 ? undefined : -1);
    });
  }

  private matchesFrom(subject: string, index: number, at: number, deadEnds: Set<number> | undefined): boolean {
    for (const { elements } = this; index < elements.length; index++) {
      const element = elements[index];
      switch (element.kind) {
        case 'text':
          if (!subject.startsWith(element.text, at)) return false;
          at += element.text.length;
          break;
        case 'one':
          if (at === subject.length || (!element.crossesDots && subject.charCodeAt(at) === DOT)) return false;
          at++;
          break;
        case 'set':
          if (at === subject.length || isWithin(subject[at++], element.bounds) === element.negated) return false;
          break;
        case 'number': {
          const first = at;
          let value = 0;
          for (let digit; (digit = subject.charCodeAt(at) - 48) >= 0 && digit <= 9; at++) value = value * 10 + digit;
          if (at === first || value < element.min || value > element.max) return false;
          break;
        }
        case 'any':
          return this.matchesAfterStar(subject, index + 1, at, element.crossesDots, deadEnds);
      }
    }
    return at === subject.length;
  }

  private matchesAfterStar(
    subject: string,
    index: number,
    at: number,
    crossesDots: boolean,
    deadEnds: Set<number> | undefined,
  ): boolean {
    const dot = crossesDots ? -1 : subject.indexOf('.', at);
    const furthest = dot < 0 ? subject.length : dot;
    if (index === this.elements.length) return furthest === subject.length;
    const next = this.elements[index];
    if (next.kind === 'text' && index === this.elements.length - 1) {
      // `matches` has compared the ending already.
      const start = subject.length - next.text.length;
      return start >= at && start <= furthest;
    }
    for (; at <= furthest; at++) {
      if (next.kind === 'text' && ((at = subject.indexOf(next.text, at)) < 0 || at > furthest)) return false;
      const attempt = at * this.elements.length + index;
      if (deadEnds?.has(attempt)) continue;
      if (this.matchesFrom(subject, index, at, deadEnds)) return true;
      deadEnds?.add(attempt);
    }
    return false;
  }
}

function textElements(text: string): PatternElement[] {
  return text === '' ? [] : [{ kind: 'text', text }];
}

function isWithin(character: string, bounds: string): boolean {
  for (let i = 0; i < bounds.length; i += 2) if (character >= bounds[i] && character <= bounds[i + 1]) return true;
  return false;
}
