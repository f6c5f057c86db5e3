const MAX_PASSES = 20;

type Weights = Map<number, Map<number, number>>;

/** Starts at a row with few neighbours, and always adds the one most tied to those just placed. */
function chained(weights: Weights): number[] {
  const pull = new Map([...weights.keys()].map((row) => [row, 0]));
  const order: number[] = [];
  const isBetter = (a: number, b: number): boolean =>
    (pull.get(a)! - pull.get(b)! || weights.get(b)!.size - weights.get(a)!.size) > 0;
  while (pull.size > 0) {
    const next = [...pull.keys()].reduce((best, row) => (isBetter(row, best) ? row : best));
    order.push(next);
    pull.delete(next);
    for (const [row, strength] of pull) pull.set(row, strength / 2 + (weights.get(next)!.get(row) ?? 0));
  }
  return order;
}

/** Swaps neighbours for as long as that shortens the arrows. Gives their total length. */
function improve(order: number[], weights: Weights): number {
  const places = new Map(order.map((row, place) => [row, place]));
  const lengthAt = (row: number): number => {
    let length = 0;
    for (const [other, weight] of weights.get(row)!) length += weight * Math.abs(places.get(row)! - places.get(other)!);
    return length;
  };
  const swap = (at: number): void => {
    [order[at], order[at + 1]] = [order[at + 1], order[at]];
    places.set(order[at], at).set(order[at + 1], at + 1);
  };
  for (let pass = 0, hasImproved = true; hasImproved && pass < MAX_PASSES; pass++) {
    hasImproved = false;
    for (let at = 0; at + 1 < order.length; at++) {
      const before = lengthAt(order[at]) + lengthAt(order[at + 1]);
      swap(at);
      if (lengthAt(order[at]) + lengthAt(order[at + 1]) < before) hasImproved = true;
      else swap(at);
    }
  }
  return order.reduce((sum, row) => sum + lengthAt(row), 0);
}

/** Orders `count` rows so that the given arrows cross few axes, and never more than now. Rows without any go last. */
export function untangle(count: number, arrows: readonly (readonly [number, number])[]): number[] {
  const weights: Weights = new Map();
  const tie = (row: number, other: number): void => {
    if (!weights.has(row)) weights.set(row, new Map());
    weights.get(row)!.set(other, (weights.get(row)!.get(other) ?? 0) + 1);
  };
  for (const [from, to] of arrows) {
    if (from === to || from < 0 || to < 0) continue;
    tie(from, to);
    tie(to, from);
  }
  const rows = Array.from({ length: count }, (_, row) => row);
  const [present, fresh] = [rows.filter((row) => weights.has(row)), chained(weights)];
  const best = improve(fresh, weights) < improve(present, weights) ? fresh : present;
  return [...best, ...rows.filter((row) => !weights.has(row))];
}
