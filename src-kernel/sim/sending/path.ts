import type { ModuleCore } from '../components/moduleCore.ts';

/** The two ends of a message's last trip. Many messages share one, so a send stores one field instead of four. */
export class Path {
  constructor(
    readonly sender: ModuleCore | undefined,
    /** -1 for a timer and for a direct send. */
    readonly senderGateId: number,
    readonly target: ModuleCore | undefined,
    /** -1 for a timer. */
    readonly arrivalGateId: number,
  ) {}
}

export const NOT_SENT = new Path(undefined, -1, undefined, -1);
