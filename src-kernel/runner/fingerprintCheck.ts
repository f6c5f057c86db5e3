import { type Diagnostic, errorAt } from '../lang/diagnostic.ts';
import type { Configuration } from '../lang/ini/configuration.ts';
import { optionError, readOption } from '../lang/ini/options.ts';
import { normalizeFingerprint } from '../sim/fingerprint.ts';

/** The `fingerprint` option, which may list several that are all accepted. */
export function expectedFingerprints(config: Configuration): string[] {
  const words = readOption(config, 'fingerprint')?.match(/[^\s,]+/g) ?? [];
  return words.map((word) => {
    const fingerprint = normalizeFingerprint(word);
    if (fingerprint) return fingerprint;
    throw optionError(config, 'fingerprint', `"${word}" is not a fingerprint of OMNeT++ 4, such as 1a2b-3c4d.`);
  });
}

export function fingerprintMismatch(config: Configuration, actual: string, expected: readonly string[]): Diagnostic {
  const wanted = expected.length > 1 ? `one of ${expected.join(', ')}` : expected[0];
  return errorAt(
    config.option('fingerprint')?.location,
    `Fingerprint mismatch: calculated ${actual}, expected ${wanted}.`,
  );
}
