// Splits a weighted graph for the longest lookahead that a fair balance allows, and then for little traffic.

export interface Link {
  readonly a: number;
  readonly b: number;
  /** The ends of a link without a delay stay together. */
  readonly delay: number;
  readonly messages: number;
}

export interface Graph {
  /** By vertex. All are above 0. */
  readonly loads: readonly number[];
  /** By vertex: the partition that it must be in, if any. */
  readonly pins: readonly (number | undefined)[];
  readonly links: readonly Link[];
}

/** How much the busiest partition's load may grow for the sake of lookahead, and of less traffic. */
const LOOKAHEAD_TOLERANCE = 1.1;
const TRAFFIC_TOLERANCE = 1.03;
const REFINING_PASSES = 8;

interface Cluster {
  load: number;
  pin: number | undefined;
  /** With the messages to and from each. */
  readonly neighbours: Map<Cluster, number>;
}

interface Clustering {
  readonly clusters: readonly Cluster[];
  readonly byVertex: readonly Cluster[];
  readonly keepsPins: boolean;
}

class Packing {
  readonly places = new Map<Cluster, number>();
  readonly loads: number[];

  constructor(clusters: readonly Cluster[], count: number) {
    this.loads = new Array<number>(count).fill(0);
    for (const cluster of clusters) if (cluster.pin !== undefined) this.put(cluster, cluster.pin);
  }

  get peak(): number {
    return Math.max(...this.loads);
  }

  get used(): number {
    return this.loads.filter((load) => load > 0).length;
  }

  put(cluster: Cluster, partition: number): void {
    const before = this.places.get(cluster);
    if (before !== undefined) this.loads[before] -= cluster.load;
    this.places.set(cluster, partition);
    this.loads[partition] += cluster.load;
  }

  /** Puts the heaviest that is left into the lightest partition, until none is left. */
  fill(clusters: readonly Cluster[]): this {
    for (const cluster of clusters.filter((each) => !this.places.has(each)).sort((a, b) => b.load - a.load))
      this.put(cluster, this.loads.indexOf(Math.min(...this.loads)));
    return this;
  }
}

/** Gives each vertex its partition. Some partitions stay empty if too few parts can be cut apart. */
export function split(graph: Graph, count: number): number[] {
  const { clusters, byVertex } = coarsestFair(graph, count);
  const even = new Packing(clusters, count).fill(clusters);
  const share = even.loads.reduce((sum, load) => sum + load) / count;
  const capacity = Math.max(even.peak, share * TRAFFIC_TOLERANCE);
  const grown = grow(clusters, count, share, capacity);
  const packing = grown.peak <= capacity && grown.used === even.used ? grown : even;
  for (let pass = 0; pass < REFINING_PASSES && refine(packing, capacity); pass++);
  return byVertex.map((cluster) => packing.places.get(cluster)!);
}

/** Merges along ever longer links, as long as the clusters can still be shared out fairly. */
function coarsestFair(graph: Graph, count: number): Clustering {
  const pack = ({ clusters }: Clustering): Packing => new Packing(clusters, count).fill(clusters);
  const delays = [...new Set([0, ...graph.links.map(({ delay }) => delay)])].sort((a, b) => a - b);
  let best = mergeUpTo(graph, 0);
  const { peak, used } = pack(best);
  for (let [fair, unfair] = [0, delays.length]; unfair - fair > 1;) {
    const middle = (fair + unfair) >> 1;
    const merged = mergeUpTo(graph, delays[middle]);
    const packing = pack(merged);
    if (merged.keepsPins && packing.used === used && packing.peak <= peak * LOOKAHEAD_TOLERANCE)
      [fair, best] = [middle, merged];
    else unfair = middle;
  }
  return best;
}

function mergeUpTo({ loads, pins, links }: Graph, longest: number): Clustering {
  const leaders = loads.map((_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    while (leaders[vertex] !== vertex) vertex = leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  for (const { a, b, delay } of links) if (delay <= longest) leaders[leaderOf(a)] = leaderOf(b);
  const byLeader = new Map<number, Cluster>();
  let keepsPins = true;
  const byVertex = loads.map((load, vertex) => {
    const leader = leaderOf(vertex);
    if (!byLeader.has(leader)) byLeader.set(leader, { load: 0, pin: undefined, neighbours: new Map() });
    const cluster = byLeader.get(leader)!;
    cluster.load += load;
    cluster.pin ??= pins[vertex];
    keepsPins &&= (pins[vertex] ?? cluster.pin) === cluster.pin;
    return cluster;
  });
  for (const { a, b, messages } of links) {
    const [one, other] = [byVertex[a], byVertex[b]];
    if (one === other) continue;
    one.neighbours.set(other, (one.neighbours.get(other) ?? 0) + messages);
    other.neighbours.set(one, one.neighbours.get(other)!);
  }
  return { clusters: [...byLeader.values()], byVertex, keepsPins };
}

/** Each partition spreads breadth first until it has its share, so that it is a connected region where it can be. */
function grow(clusters: readonly Cluster[], count: number, share: number, capacity: number): Packing {
  const packing = new Packing(clusters, count);
  for (let partition = 0; partition < count; partition++) {
    const fits = (cluster: Cluster): boolean =>
      !packing.places.has(cluster) &&
      packing.loads[partition] + cluster.load <= Math.min(capacity, share + cluster.load / 2);
    const spread = (region: Cluster[]): void => {
      for (const member of region) {
        for (const next of member.neighbours.keys()) {
          if (!fits(next)) continue;
          packing.put(next, partition);
          region.push(next);
        }
      }
    };
    spread(clusters.filter(({ pin }) => pin === partition));
    for (const seed of clusters) {
      if (!fits(seed)) continue;
      packing.put(seed, partition);
      spread([seed]);
    }
  }
  return packing.fill(clusters);
}

/** Moves clusters to where most of their messages go. Gives whether any has moved. */
function refine(packing: Packing, capacity: number): boolean {
  const { places, loads } = packing;
  let hasMoved = false;
  for (const [cluster, home] of places) {
    if (cluster.pin !== undefined || loads[home] === cluster.load) continue;
    const traffic = new Map<number, number>();
    for (const [other, messages] of cluster.neighbours)
      traffic.set(places.get(other)!, (traffic.get(places.get(other)!) ?? 0) + messages);
    let best = home;
    for (const [partition, messages] of traffic)
      if (messages > (traffic.get(best) ?? 0) && loads[partition] + cluster.load <= capacity) best = partition;
    packing.put(cluster, best);
    hasMoved ||= best !== home;
  }
  return hasMoved;
}
