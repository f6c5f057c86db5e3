const NOT_ASCII = /[^\0-\x7f]/;

/**
 * A Unicode pattern with `\p{L}` and `\p{N}` in its character classes, in the form that suits a text. Each such class
 * takes about a millisecond to compile, which ASCII text is spared.
 */
export function letterPattern(source: string, flags = ''): (text: string) => RegExp {
  let full: RegExp | undefined;
  let ascii: RegExp | undefined;
  return (text) =>
    NOT_ASCII.test(text)
      ? (full ??= new RegExp(source, `${flags}u`))
      : (ascii ??= new RegExp(source.replaceAll('\\p{L}', 'A-Za-z').replaceAll('\\p{N}', '0-9'), flags));
}
