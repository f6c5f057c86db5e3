import { errorAt, InputError } from '../lang/diagnostic.ts';

/** This partition cannot go on because of another. */
export class PeerFailure extends InputError {
  constructor(
    readonly partition: number,
    /** What the partition said, if it could. */
    readonly reason: string | undefined,
  ) {
    const what = reason === undefined ? 'ended before the run did. It may have been killed.' : `failed: ${reason}`;
    super(errorAt(undefined, `Partition ${partition} ${what}`));
  }
}

export function isPeerFailure(message: string): boolean {
  return /^Partition \d+ (ended before|failed:)/.test(message);
}
