/**
 * The recording modes that `result-recording-modes` picks from a statistic's `record` list, where a mode that ends in
 * `?` is optional. A list that starts with `+` or `-` changes the default ones.
 */
export function selectModes(option: string, declared: readonly string[]): string[] {
  const words = splitOutsideParentheses(option);
  if (words.length === 0 || option.trim() === '-') return [];
  const modes = new Set<string>();
  for (const word of /^[+-]/.test(words[0]) ? ['default', ...words] : words) {
    if (word === 'default') for (const mode of declared.filter((text) => !text.endsWith('?'))) modes.add(mode);
    else if (word === 'all') for (const mode of declared) modes.add(mode.replace(/\?$/, ''));
    else if (word.startsWith('-')) modes.delete(word.slice(1));
    else modes.add(word.replace(/^\+/, ''));
  }
  modes.delete('');
  return [...modes];
}

export function splitOutsideParentheses(text: string): string[] {
  const words = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number(character === '(') - Number(character === ')');
    if (character === ',' && depth === 0) words.push('');
    else words[words.length - 1] += character;
  }
  return words.map((word) => word.trim()).filter((word) => word !== '');
}
