/** Folds one event into a run's hash: the low and high words of its time, then its module's id. */
export function hashEvent(hash: number, hi: number, lo: number, moduleId: number): number {
  return rotate(rotate(rotate(hash) ^ lo) ^ hi) ^ moduleId;
}

function rotate(word: number): number {
  return (word << 1) | (word >>> 31);
}

export function formatFingerprint(hash: number): string {
  const digits = (hash >>> 0).toString(16).padStart(8, '0');
  return `${digits.slice(0, 4)}-${digits.slice(4)}`;
}

/** Undefined if the text is not a fingerprint. */
export function normalizeFingerprint(text: string): string | undefined {
  const digits = text.replaceAll('-', '');
  return /^[\da-f]{1,8}$/i.test(digits) ? formatFingerprint(parseInt(digits, 16)) : undefined;
}
