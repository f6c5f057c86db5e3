/** What a pilot run has found. Plain data. */
export interface Plan {
  /** The partition for each wish. */
  readonly chosen: readonly number[];
  /** By partition. The load is a share of all events. */
  readonly parts: readonly { readonly modules: string; readonly load: number }[];
  readonly events: number;
  readonly simSeconds: number;
  readonly eventsPerSecond: number;
  /** How many of the events are messages between partitions. */
  readonly crossings: number;
  /** The link that limits the lookahead, if any leads from one partition to another. */
  readonly shortest?: { readonly from: string; readonly to: string; readonly delay: number };
}

/** About what local sockets take, for a forecast that has no transport to measure. */
export const USUAL_LATENCY_SECONDS = 50e-6;
/** Packing and unpacking a small message, both together. */
const CROSSING_SECONDS = 3e-6;
const GOOD_COUPLING = 10;
const WORTHWHILE_SPEED_UP = 1.2;

const short = (value: number): string => `${Number(value.toPrecision(3))}`;
const percent = (share: number): string => `${short(100 * share)}%`;

export function describePlan(plan: Plan, latency: number): string[] {
  const { parts, events, shortest } = plan;
  return [
    `The split, with the load in a pilot run of ${events} events:`,
    ...parts.map(({ modules, load }, partition) => `  Partition ${partition}: ${percent(load)}, ${modules}`),
    shortest
      ? `  Lookahead: L = ${short(shortest.delay)} s, from ${shortest.from} to ${shortest.to}`
      : '  No link leads from one partition to another.',
    ...forecast(plan, latency).map((line) => `  ${line}`),
  ];
}

function forecast(
  { parts, events, simSeconds, eventsPerSecond, crossings, shortest }: Plan,
  latency: number,
): string[] {
  if (shortest?.delay === 0)
    return ['It cannot run: these two have a link without a delay, a direct call or a direct send between them.'];
  if (simSeconds === 0) return ['No time passed in the pilot run. For a forecast, raise parsim-pilot-events.'];
  const density = events / simSeconds;
  const coupling = ((shortest?.delay ?? Infinity) * density) / (latency * eventsPerSecond);
  const crossing = Math.min(1, crossings / events);
  const packing = (crossing * CROSSING_SECONDS * eventsPerSecond) / parts.length;
  const speedUp = 1 / (Math.max(...parts.map(({ load }) => load)) + packing);
  const verdict =
    coupling < 1
      ? 'It will not pay: the partitions will mostly wait for each other.'
      : speedUp < WORTHWHILE_SPEED_UP
        ? 'It will not pay: the load is too uneven, or too many messages cross.'
        : coupling < GOOD_COUPLING
          ? 'It may pay, but the partitions will often wait for each other.'
          : 'It should pay.';
  const figures = `E = ${short(density)} ev/simsec, P = ${short(eventsPerSecond)} ev/sec, tau = ${short(1e6 * latency)} us`;
  return [
    ...(shortest ? [`Coupling: lambda = L E / (tau P) = ${short(coupling)}, with ${figures}`] : []),
    `${percent(crossing)} of the events cross. With a core each, the speed-up is at most about ${speedUp.toFixed(1)}.`,
    verdict,
  ];
}
