import type { Flight } from '../../src-main/contract/live.ts';

/** A message under way keeps this share of its link away from both ends, where it would hide behind a module. */
const MARGIN = 0.14;

/** How a message moves from one picture to the next. Shares are of its way. */
export interface Motion {
  readonly key: string;
  readonly flight: Flight;
  readonly from: number;
  readonly to: number;
  /** Whether it is gone at the end. */
  readonly leaves: boolean;
  /** Where its bits were at the start. */
  readonly earlierBits?: Flight['bits'];
}

const keyOf = ({ messageId, link, from, to }: Flight): string => `${messageId} ${link} ${from} ${to}`;
const restingPlace = (progress: number): number => MARGIN + progress * (1 - 2 * MARGIN);

/**
 * `direction` is 1 if one event has run since `earlier`, and -1 if one was undone. After a jump it is 0, and nothing
 * moves. `reached` tells how far the earlier motions had come.
 */
export function motionsTo(
  flights: readonly Flight[],
  earlier: readonly Motion[],
  reached: number,
  direction: number,
): Motion[] {
  const resting = new Map(earlier.filter(({ leaves }) => !leaves).map((motion) => [motion.key, motion]));
  const [entry, exit] = direction < 0 ? [1, 0] : [0, 1];
  const motions = new Map<string, Motion>();
  for (const flight of flights) {
    const key = keyOf(flight);
    const before = resting.get(key);
    if (flight.progress === undefined) {
      if (direction > 0 && !before) motions.set(key, { key, flight, from: 0, to: 1, leaves: true });
      continue;
    }
    const { bits } = flight;
    const to = restingPlace(bits ? (bits[0] + bits[1]) / 2 : flight.progress);
    const earlierBits = direction === 0 ? bits : (before?.flight.bits ?? ([entry, entry] as const));
    motions.set(key, {
      key,
      flight,
      to,
      from: direction === 0 ? to : before ? shareAt(before, reached) : entry,
      leaves: false,
      earlierBits,
    });
  }
  for (const [key, before] of direction === 0 ? [] : resting) {
    if (!motions.has(key))
      motions.set(key, {
        ...before,
        from: shareAt(before, reached),
        to: exit,
        leaves: true,
        earlierBits: before.flight.bits,
      });
  }
  return [...motions.values()];
}

export const shareAt = ({ from, to }: Motion, reached: number): number => from + (to - from) * reached;

/** The stretch that a packet's bits take up on the way from one picture to the next. */
export function bitsAt({ flight, earlierBits, leaves, to }: Motion, reached: number): number[] | undefined {
  return flight.bits?.map((end, index) => {
    const start = earlierBits?.[index] ?? 0;
    return start + ((leaves ? to : end) - start) * reached;
  });
}
