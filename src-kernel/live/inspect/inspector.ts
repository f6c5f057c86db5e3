import { compileMatch } from '../../lang/match/match.ts';
import { attempt } from '../../library/snapshot.ts';
import type { Engine } from '../../sim/engine.ts';
import { ModelError } from '../../sim/errors.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import type { Message } from '../../sim/messages/message.ts';
import { looking } from '../looking.ts';
import type { Found, Inspection, ItemRow, Ref } from '../protocol.ts';
import { Components } from './components.ts';
import { type Item, itemsIn, lazily, type Listing } from './item.ts';

/** A longer list is shown in ranges of this many. */
const RANGE = 100;
const MOST_ROWS = 20_000;
const MOST_FOUND = 1000;
const MOST_SEARCHED = 500_000;
const DEEPEST_SEARCH = 12;
const MOST_REMEMBERED = 10_000;

export interface Change {
  readonly path: string;
  readonly before: string;
  apply(): void;
}

/** An item, and where it was met. */
interface Met {
  readonly item: Item;
  readonly ref: Ref;
  readonly path: string;
  readonly moduleId?: number;
}

function partOf(whole: Met, item: Item): Met {
  const step = item.name.startsWith('[') ? item.name : `.${item.name}`;
  const isOwnPath = item.path !== undefined && item.kind !== 'signal';
  return {
    item,
    ref: item.ref ?? [...whole.ref, item.key],
    path: isOwnPath ? item.path : item.kind === 'group' ? whole.path : whole.path + step,
    moduleId: item.moduleId ?? whole.moduleId,
  };
}

/** Splits a long listing into at most `RANGE` ranges. */
function rangesOf(listing: Listing, offset: number): { name: string; offset: number; listing: Listing }[] {
  let size = RANGE;
  while (size * RANGE < listing.length) size *= RANGE;
  return Array.from({ length: Math.ceil(listing.length / size) }, (_, index) => {
    const [first, length] = [index * size, Math.min(size, listing.length - index * size)];
    const name = `${offset + first} … ${offset + first + length - 1}`;
    return { name, offset: offset + first, listing: lazily(length, (at) => listing.at(first + at)!) };
  });
}

/** Finds, shows and changes the objects of one engine. Find and show only inside `looking()`. */
export class Inspector {
  private readonly components: Components;
  /** Messages that have been shown, so that one can be followed to wherever it goes. */
  private readonly shownMessages = new Map<number, Envelope>();
  /** So that the whole model is not searched for it again after each event. */
  private lostMessage: number | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly lastDelivered: () => Envelope | undefined,
  ) {
    this.components = new Components(engine, lastDelivered);
  }

  inspect(ref: Ref, toggled: readonly string[]): Inspection | undefined {
    const subject = this.resolve(ref, (id) => this.shownMessages.get(id) ?? this.knownMessage(id));
    if (!subject) return undefined;
    const rows: ItemRow[] = [];
    const flipped = new Set(toggled);
    const list = (whole: Met, listing: Listing, prefix: string, depth: number, offset = 0): void => {
      if (listing.length > 2 * RANGE) {
        for (const range of rangesOf(listing, offset)) {
          const [key, item] = [`${prefix}/${range.offset}…`, { key: '', name: range.name, kind: 'group' } as const];
          rows.push(this.rowOf({ ...whole, item }, key, depth, flipped.has(key)));
          if (flipped.has(key)) list(whole, range.listing, key, depth + 1, range.offset);
        }
        return;
      }
      for (const item of itemsIn(listing)) {
        if (rows.length >= MOST_ROWS) return;
        const [part, key] = [partOf(whole, this.remember(item)), `${prefix}/${item.key}`];
        const isOpen = item.parts && flipped.has(key) !== (item.startsOpen ?? false);
        rows.push(this.rowOf(part, key, depth, isOpen));
        if (isOpen) list(part, item.parts!(), key, depth + 1);
      }
    };
    const { item, path } = subject;
    list(subject, this.remember(item).parts?.() ?? [], '', 0);
    const histogram = attempt(() => item.histogram?.());
    return {
      subject: { ...this.rowOf(subject, '', 0), path },
      rows,
      source: item.source?.(),
      histogram: histogram instanceof Error ? undefined : (histogram as Inspection['histogram']),
    };
  }

  /** Plain text is looked for in names. Anything else is a match expression over paths. */
  find(pattern: string): Found {
    const text = pattern.trim().toLowerCase();
    const read = ({ item, path }: Met, field = 'path'): string | undefined =>
      field === 'value'
        ? String(attempt(() => item.value?.() ?? ''))
        : new Map(Object.entries({ path, name: item.name, className: item.type, kind: item.kind })).get(field);
    const matches = /[*?({]|\s(and|or)\s/.test(text)
      ? compileMatch<Met>(pattern, read)
      : ({ item, path }: Met) =>
          text.includes('.') ? path.toLowerCase().endsWith(text) : item.name.toLowerCase().includes(text);
    const rows: ItemRow[] = [];
    let searched = 0;
    for (const met of this.everything()) {
      if (rows.length === MOST_FOUND || ++searched > MOST_SEARCHED) return { rows, isPartial: true };
      if (!matches(met)) continue;
      this.remember(met.item);
      rows.push({ ...this.rowOf(met, `${rows.length}`, 0), name: met.path });
    }
    return { rows, isPartial: false };
  }

  /** Checks a change without making it. Its target must be one that a replay finds too. Throws `ModelError`. */
  changeOf(ref: Ref, text: string): Change {
    const { engine } = this;
    return looking(engine, () => {
      const target = this.resolve(ref, (id) => this.heldMessage(id));
      if (!target) throw new ModelError('It is gone, or no module holds it in a field, so it cannot be changed.');
      const { item, path } = target;
      if (!item.prepareChange) throw new ModelError(`${path} cannot be changed.`);
      const change = item.prepareChange(text);
      return { path, before: item.value!(), apply: () => engine.enter(change) };
    });
  }

  private resolve([root, ...steps]: Ref, findMessage: (id: number) => Envelope | undefined): Met | undefined {
    const { components, engine } = this;
    let item: Item | undefined;
    if (root === 'simulation') item = components.simulation();
    else {
      const id = Number(steps.shift());
      const [module, message] = root === 'module' ? [engine.network.module(id)] : [undefined, findMessage(id)];
      item = module ? components.module(module) : message && components.values.message(message);
    }
    let met: Met | undefined = item && { item, ref: item.ref!, path: item.path ?? item.name, moduleId: item.moduleId };
    for (const key of steps) {
      const parts = met?.item.parts?.() ?? [];
      const guess = /^\d+$/.test(key) ? parts.at(Number(key)) : undefined;
      const part = guess?.key === key ? guess : itemsIn(parts).find((each) => each.key === key);
      met = part && partOf(met!, part);
    }
    return met;
  }

  private rowOf({ item, ref, moduleId }: Met, key: string, depth: number, isOpen?: boolean): ItemRow {
    const { kind, name, type = '', path } = item;
    const value = String(attempt(() => item.value?.() ?? ''));
    const parentId = moduleId === undefined ? undefined : this.engine.network.module(moduleId)?.parent?.id;
    return {
      ref,
      key,
      depth,
      kind,
      name,
      type,
      value,
      isOpen,
      isEditable: item.prepareChange !== undefined,
      path,
      moduleId,
      parentId,
    };
  }

  private remember(item: Item): Item {
    if (item.kind !== 'message') return item;
    const envelope = (item.subject as Message)._envelope;
    if (this.shownMessages.size >= MOST_REMEMBERED) this.shownMessages.clear();
    this.shownMessages.set(envelope.id, envelope);
    return item;
  }

  private knownMessage(id: number): Envelope | undefined {
    if (id >= this.engine.messagesCreated || id === this.lostMessage) return undefined;
    const delivered = this.lastDelivered();
    const found = delivered?.id === id ? delivered : this.heldMessage(id);
    if (!found) this.lostMessage = id;
    return found;
  }

  private heldMessage(id: number): Envelope | undefined {
    const { queue } = this.engine;
    const scheduled =
      queue.earliest(RANGE).find((event) => event.id === id) ?? queue.toArray().find((event) => event.id === id);
    if (scheduled) return scheduled;
    const met = this.everything()
      .take(MOST_SEARCHED)
      .find(({ item }) => item.kind === 'message' && item.ref![1] === `${id}`);
    return (met?.item.subject as Message | undefined)?._envelope;
  }

  /** Each object once: modules, then what they hold, then the future events. */
  private *everything(): Generator<Met> {
    const { engine, components } = this;
    const seen = new Set<object>();
    const modules = engine.modules.map(({ node }): Met => {
      const item = components.module(node);
      seen.add(node);
      return { item, ref: item.ref!, path: item.path!, moduleId: node.id };
    });
    function* inside(whole: Met, depth: number): Generator<Met> {
      if (depth > DEEPEST_SEARCH) return;
      for (const item of itemsIn(whole.item.parts?.() ?? [])) {
        // A gate or a parameter is found at its owner, and not through whatever refers to it.
        const isReference = whole.item.kind !== 'group' || whole.item.name === 'Fields';
        if (
          item.subject &&
          (seen.has(item.subject) || (isReference && (item.kind === 'gate' || item.kind === 'parameter')))
        )
          continue;
        if (item.subject) seen.add(item.subject);
        const part = partOf(whole, item);
        if (item.kind !== 'group') yield part;
        yield* inside(part, depth + 1);
      }
    }
    yield* modules;
    for (const module of modules) yield* inside(module, 0);
    const item: Item = { key: '', name: '', kind: 'group', parts: () => components.futureEvents() };
    yield* inside({ item, ref: ['simulation'], path: 'future' }, 0);
  }
}
