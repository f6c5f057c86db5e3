import { compilePattern, hasWildcards, type Pattern } from '../pattern/pattern.ts';

/** A key of the form `owner.name`. */
interface PathKey {
  /** Its place among the keys, so lower is stronger. */
  readonly rank: number;
  readonly text: string;
  readonly whole: Pattern;
  /** Missing where a `**` may span the last dot, so that only the whole path can be tested. */
  readonly owner?: Pattern;
  readonly name: Pattern;
}

/** Below this size, trying every key beats splitting the path. */
const SMALL_BUCKET = 12;

export function isPathKey(key: string): boolean {
  return key.includes('.') || hasWildcards(key);
}

/** The keys that can set one name. Generated files hold thousands, one for each host, so they are filed by segment. */
class Bucket {
  private readonly unfiled: PathKey[] = [];
  private readonly bySegment = new Map<string, PathKey[]>();

  constructor(
    private readonly name: string,
    readonly keys: readonly PathKey[],
  ) {
    const segments = keys.map(({ owner }) => (keys.length > SMALL_BUCKET && owner?.requiredSegments()) || []);
    const uses = new Map<string, number>();
    for (const segment of segments.flat()) uses.set(segment, (uses.get(segment) ?? 0) + 1);
    keys.forEach((key, i) => {
      const [rarest] = segments[i].sort((a, b) => uses.get(a)! - uses.get(b)!);
      if (rarest === undefined) this.unfiled.push(key);
      else appendTo(this.bySegment, rarest, key);
    });
  }

  /** The rank of the strongest match after `after`, or infinity. */
  find(ownerPath: string, after: number): number {
    let best = this.findAmong(this.unfiled, ownerPath, after, Infinity);
    if (this.bySegment.size === 0) return best;
    for (const segment of ownerPath.split('.')) {
      const keys = this.bySegment.get(segment);
      if (keys) best = this.findAmong(keys, ownerPath, after, best);
    }
    return best;
  }

  private findAmong(keys: readonly PathKey[], ownerPath: string, after: number, best: number): number {
    for (const { rank, owner, whole } of keys) {
      if (rank >= best) break;
      if (rank > after && (owner ? owner.matches(ownerPath) : whole.matches(`${ownerPath}.${this.name}`))) return rank;
    }
    return best;
  }
}

/** Finds keys by rank, which is their index in the list given. All runs of a configuration share one. */
export class KeyIndex {
  private readonly plain = new Map<string, number>();
  private readonly byName = new Map<string, PathKey[]>();
  private readonly withWildName: PathKey[] = [];
  private readonly parameterBuckets = new Map<string, Bucket>();
  private readonly optionBuckets = new Map<string, Bucket>();
  private readonly optionNamesByPattern = new Map<string, string[]>();

  constructor(keys: readonly string[]) {
    keys.forEach((text, rank) => {
      if (!isPathKey(text)) return void (this.plain.has(text) || this.plain.set(text, rank));
      const whole = compilePattern(text);
      const key = { rank, text, whole, ...whole.splitAtLastDot() };
      const { literal } = key.name;
      if (literal === undefined) this.withWildName.push(key);
      else appendTo(this.byName, literal, key);
    });
  }

  option(key: string): number | undefined {
    return this.plain.get(key);
  }

  parameterKeys(name: string): Bucket {
    return this.parameterBuckets.get(name) ?? this.fill(this.parameterBuckets, name, this.withWildName);
  }

  /** `**.* = 0` is meant for parameters, so a key sets an option only if it spells out the name. */
  objectOptionKeys(name: string): Bucket {
    return (
      this.optionBuckets.get(name) ??
      this.fill(
        this.optionBuckets,
        name,
        this.withWildName.filter(({ text }) => text.endsWith(name)),
      )
    );
  }

  objectOptionNames(namePattern: string): readonly string[] {
    let names = this.optionNamesByPattern.get(namePattern);
    if (!names) {
      const pattern = compilePattern(namePattern);
      this.optionNamesByPattern.set(
        namePattern,
        (names = [...this.byName.keys()].filter((name) => pattern.matches(name))),
      );
    }
    return names;
  }

  private fill(buckets: Map<string, Bucket>, name: string, wild: readonly PathKey[]): Bucket {
    const keys = [...(this.byName.get(name) ?? []), ...wild.filter((key) => key.name.matches(name))];
    const bucket = new Bucket(
      name,
      keys.sort((a, b) => a.rank - b.rank),
    );
    buckets.set(name, bucket);
    return bucket;
  }
}

function appendTo(lists: Map<string, PathKey[]>, name: string, key: PathKey): void {
  const list = lists.get(name);
  if (list) list.push(key);
  else lists.set(name, [key]);
}
