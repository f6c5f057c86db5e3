import type { Span } from '../../source.ts';
import type { TextChange } from './commands.ts';

const stringOrComment = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|\/\/.*/g;

export function commentsIn(text: string): string[] {
  return (text.match(stringOrComment) ?? []).filter((token) => token.startsWith('//'));
}

export function applyChanges(text: string, changes: readonly TextChange[]): string {
  const kept = changes.map(({ from, insert }, i) => text.slice(changes[i - 1]?.to ?? 0, from) + insert);
  return kept.join('') + text.slice(changes.at(-1)?.to ?? 0);
}

/** Changes to a text with `\n` line ends, none of which loses a comment. Offsets always refer to the text as it was. */
export class TextDraft {
  private readonly made: (TextChange & { isLast?: boolean })[] = [];

  constructor(readonly text: string) {}

  get changes(): TextChange[] {
    const sorted = this.made.toSorted((a, b) => a.from - b.from || a.to - b.to || +!!a.isLast - +!!b.isLast);
    let end = 0;
    // Two removals on one line can both claim the space between them.
    return sorted.map(({ from, to, insert }) => ({ from: Math.max(from, end), to: (end = Math.max(to, end)), insert }));
  }

  slice({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  lineStart(at: number): number {
    return at === 0 ? 0 : this.text.lastIndexOf('\n', at - 1) + 1;
  }

  lineEnd(at: number): number {
    const end = this.text.indexOf('\n', at);
    return end < 0 ? this.text.length : end;
  }

  indentAt(at: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(at), this.lineEnd(at)))![0];
  }

  startsLine(at: number): boolean {
    return this.text.slice(this.lineStart(at), at).trim() === '';
  }

  /** Whether at most a comment follows. */
  endsLine(at: number): boolean {
    return /^\s*(\/\/|$)/.test(this.text.slice(at, this.lineEnd(at)));
  }

  /** Where the next token starts. */
  skipBlanks(at: number): number {
    const blanks = /(?:\s|\/\/.*)*/y;
    blanks.lastIndex = at;
    return at + blanks.exec(this.text)![0].length;
  }

  /** Where the first `token` from `at` on ends, with only punctuation, words and comments before it. */
  after(token: string, at: number): number {
    while (at < this.text.length && !this.text.startsWith(token, (at = this.skipBlanks(at)))) at++;
    return at + token.length;
  }

  insert(at: number, text: string): void {
    this.made.push({ from: at, to: at, insert: text });
  }

  /** Goes after whatever else is inserted there, and only once. */
  insertLast(at: number, text: string): void {
    if (!this.made.some(({ from, isLast }) => isLast && from === at))
      this.made.push({ from: at, to: at, insert: text, isLast: true });
  }

  /** Touches only the characters that differ. */
  replace(span: Span, wanted: string): void {
    const old = this.slice(span);
    const indent = this.indentAt(span.from);
    const kept = commentsIn(old).filter((comment) => !wanted.includes(comment));
    const text = wanted + kept.map((comment) => ` ${comment}\n${indent}`).join('');
    if (text === old) return;
    const shared = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < shared && old[head] === text[head]) head++;
    while (tail < shared - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.made.push({ from: span.from + head, to: span.to - tail, insert: text.slice(head, text.length - tail) });
  }

  /** Takes the lines too, if nothing else is on them. */
  remove({ from, to }: Span): void {
    const [start, end, indent] = [this.lineStart(from), this.lineEnd(to), this.indentAt(from)];
    const [before, after] = [this.text.slice(start, from), this.text.slice(to, end)];
    if (this.startsLine(from) && this.endsLine(to)) {
      const insert = commentsIn(this.text.slice(from, end))
        .map((comment) => `${indent}${comment}\n`)
        .join('');
      this.made.push({ from: start, to: Math.min(end + 1, this.text.length), insert });
    } else if (this.startsLine(from)) this.replace({ from, to: end - after.trimStart().length }, '');
    else this.replace({ from: start + before.trimEnd().length, to }, '');
  }
}
