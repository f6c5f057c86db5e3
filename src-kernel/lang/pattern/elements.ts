/** One piece of a wildcard pattern. */
export type PatternElement =
  | { readonly kind: 'text'; readonly text: string }
  /** `?` */
  | { readonly kind: 'one'; readonly crossesDots: boolean }
  /** `*` and `**` */
  | { readonly kind: 'any'; readonly crossesDots: boolean }
  /** `{a-f}` and `{^a-f}`. `bounds` holds the first and last character of each range. */
  | { readonly kind: 'set'; readonly bounds: string; readonly negated: boolean }
  /** `{8..15}`, and the inside of `[8..15]`. It takes a whole run of digits. */
  | { readonly kind: 'number'; readonly min: number; readonly max: number };

const numberRange = /(\d*)\.\.(\d*)([\]}])/y;
const characterSet = /\{(\^?)(.[^}]*)\}/sy;

/** Every text is a pattern: a `{` that opens no set stands for itself. */
export function parseElements(pattern: string, dotted: boolean): PatternElement[] {
  const elements: PatternElement[] = [];
  const lastBrace = pattern.lastIndexOf('}');
  let text = '';
  const add = (element?: PatternElement): void => {
    if (text !== '') elements.push({ kind: 'text', text });
    text = '';
    if (element) elements.push(element);
  };
  const matchAt = (expression: RegExp, offset: number): RegExpExecArray | null => {
    expression.lastIndex = offset;
    return expression.exec(pattern);
  };

  for (let at = 0; at < pattern.length;) {
    const character = pattern[at++];
    const range = character === '[' || character === '{' ? matchAt(numberRange, at) : null;
    const set = character === '{' && at < lastBrace ? matchAt(characterSet, at - 1) : null;
    if (range && range[3] === (character === '[' ? ']' : '}')) {
      if (character === '[') text += '[';
      add({ kind: 'number', min: Number(range[1]), max: range[2] === '' ? Infinity : Number(range[2]) });
      if (character === '[') text = ']';
      at += range[0].length;
    } else if (set) {
      const bounds = set[2].replace(/(.)(?:-(.))?/gs, (_, first: string, last = first) => first + last);
      add({ kind: 'set', bounds, negated: set[1] === '^' });
      at += set[0].length - 1;
    } else if (character === '*') {
      const first = at;
      while (pattern[at] === '*') at++;
      add({ kind: 'any', crossesDots: !dotted || at > first });
    } else if (character === '?') add({ kind: 'one', crossesDots: !dotted });
    else text += character === '\\' && at < pattern.length ? pattern[at++] : character;
  }
  add();
  return elements;
}
