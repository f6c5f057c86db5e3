/** "1 file", "2,048 files". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}

/** "2048 files", for lines that a script may read. */
export const plainCountOf = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
