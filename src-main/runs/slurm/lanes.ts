// Slurm can limit the tasks of one array, but not of several. So a batch that may do N runs at once has N lanes. Each
// array takes some, runs one task per lane, and waits for the earlier arrays that have any of them.

export interface LaneHolder {
  readonly lanes: readonly number[];
  readonly tasksLeft: number;
}

/** The lanes that will be free first, and the arrays to wait for. */
export function chooseLanes<Holder extends LaneHolder>(
  limit: number,
  tasks: number,
  holders: readonly Holder[],
): { lanes: number[]; ahead: Holder[] } {
  const backlog = Array.from({ length: limit }, () => 0);
  for (const { lanes, tasksLeft } of holders) {
    for (const lane of lanes) if (lane < limit) backlog[lane] += tasksLeft / lanes.length;
  }
  const lanes = [...backlog.keys()].sort((a, b) => backlog[a] - backlog[b]).slice(0, tasks);
  const taken = new Set(lanes);
  return { lanes, ahead: holders.filter((holder) => holder.lanes.some((lane) => taken.has(lane))) };
}
