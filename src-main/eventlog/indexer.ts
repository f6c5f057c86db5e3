import {
  type Arrow,
  arrowColumns,
  blankArrow,
  BLOCK_SIZE,
  eventColumns,
  Kind,
  Outcome,
  UNRECORDED_SENDER,
} from './blocks.ts';
import { addRow } from './columns.ts';
import { requiredFields } from './entry.ts';
import type { IndexedModule, IndexState } from './indexState.ts';
import { entryCode, fieldSlot, LineScanner } from './lineScanner.ts';

const [NUMBER, T, M, CE, MSG, ID, TID, EID, ETID, C, N, PE] = '# t m ce msg id tid eid etid c n pe'
  .split(' ')
  .map(fieldSlot);
const [SM, DM, PD, TD, IS, I, AT, AM, TM, PID, CM, P, D] = 'sm dm pd td is i at am tm pid cm p d'
  .split(' ')
  .map(fieldSlot);

const MAX_FAULT_KINDS = 50;
const MAX_DOUBLE_DIGITS = 15;
const EVENT = entryCode('E');

export interface IndexerHost {
  /** Stores the block being filled, and empties it. */
  seal(): void;
  /** The index of the event with this number, or -1. */
  indexOf(number: number): number;
}

/** Turns lines into the rows of the index. */
export class Indexer {
  private readonly line = new LineScanner();
  private readonly readers = new Map<number, { required: number; read?: () => void }>();
  private readonly spareArrows: Arrow[] = [];
  private lineOffset = 0;

  constructor(
    private readonly state: IndexState,
    private readonly host: IndexerHost,
  ) {
    const readers: Record<string, (() => void) | undefined> = {
      E: () => this.event(),
      BS: () => this.beginSend(),
      SH: () => this.hop(Kind.send),
      SD: () => this.hop(Kind.direct),
      ES: () => this.endSend(),
      CE: () => this.endMessage(Outcome.cancelled),
      DM: () => this.endMessage(Outcome.lost),
      CM: () => this.reuse(),
      CL: () => this.reuse(),
      MB: () => this.beginCall(),
      CMB: () => this.beginCall(),
      ME: () => this.endCall(),
      CME: () => this.endCall(),
      MC: () => this.describeModule(true),
      MF: () => this.describeModule(false),
      MD: () => this.deleteModule(),
      MR: () => this.moveModule(),
      SB: () => (state.beginOffset ??= this.lineOffset),
      SE: () => (state.endOffset = this.lineOffset),
    };
    for (const [code, fields] of requiredFields) {
      const required = fields.reduce((mask, name) => mask | (1 << fieldSlot(name)), 0);
      this.readers.set(entryCode(code), { required, read: readers[code] });
    }
  }

  /** Reads whole lines that continue the file at `state.offset`. */
  feed(bytes: Buffer): void {
    const { state, line } = this;
    for (let at = 0; at < bytes.length;) {
      this.lineOffset = state.offset + at;
      at = line.scan(bytes, at);
      state.lines++;
      if (line.code === 0) continue;
      const reader = this.readers.get(line.code);
      if (!reader) {
        this.fault(`The entry type "${line.codeText()}" is unknown.`);
        continue;
      }
      if ((line.present & reader.required) !== reader.required) line.isMalformed = true;
      if (!line.isMalformed && (!state.isSkipping || line.code === EVENT)) reader.read?.();
      if (!line.isMalformed) state.entries++;
      else {
        this.fault(`This "${line.codeText()}" entry lacks a field or has a faulty value.`);
        if (line.code === EVENT) state.isSkipping = true;
      }
    }
    state.offset += bytes.length;
  }

  private fault(message: string): void {
    const { faults, lines } = this.state;
    const known = faults.get(message);
    if (known) known.count++;
    else if (faults.size < MAX_FAULT_KINDS) faults.set(message, { firstLine: lines, count: 1 });
  }

  private event(): void {
    const { state, line } = this;
    const number = line.number(NUMBER, 0);
    const time = line.number(T, 0);
    const module = line.number(M, 0);
    const cause = line.number(CE, -1);
    const message = line.number(MSG, -1);
    if (!Number.isSafeInteger(number) || (module | 0) !== module) line.isMalformed = true;
    if (line.isMalformed) return;
    state.isSkipping = number <= state.lastNumber || time < state.lastTime;
    if (state.isSkipping) return this.fault('This event is out of order, and is left out.');

    if (state.eventRows.length === BLOCK_SIZE * eventColumns.length) {
      this.sweep();
      this.host.seal();
    }
    if (state.events > 0 && number > state.lastNumber + 1) {
      state.gaps++;
      state.missingEvents += number - state.lastNumber - 1;
    }
    const longTime = line.lengthOf(T) > MAX_DOUBLE_DIGITS + 1 ? line.text(T) : '';
    if (time !== state.lastTime || longTime !== state.lastLongTime) state.instant++;
    state.lastNumber = number;
    state.lastTime = time;
    state.lastLongTime = longTime;
    if (number === 0 && message < 0) state.hasInitialization = true;
    state.events++;
    let at = addRow(state.eventRows, eventColumns.length);
    const { values } = state.eventRows;
    values[at++] = number;
    values[at++] = time;
    values[at++] = state.instant;
    values[at++] = module;
    values[at] = this.lineOffset;
    if (state.context.length > 1) state.context.length = 1;
    state.context[0] = module;
    state.sending = undefined;
    this.module(module);
    if (message >= 0) this.deliver(message, cause, module);
  }

  private deliver(id: number, cause: number, module: number): void {
    let arrow = this.state.inFlight.get(id);
    this.state.inFlight.delete(id);
    // In a log with gaps, the message may have arrived and been sent again unseen.
    if (arrow && arrow.from >= 0 && cause >= 0 && arrow.from !== this.host.indexOf(cause)) {
      this.file(arrow, Outcome.unrecorded);
      arrow = undefined;
    }
    if (!arrow) {
      arrow = this.arrow(Kind.send, -1, id);
      arrow.fromModule = UNRECORDED_SENDER;
    }
    arrow.toModule = module;
    this.file(arrow, Outcome.delivered);
  }

  /** Settles messages whose arrival the log left out, so that they do not pile up. */
  private sweep(): void {
    const { state } = this;
    if (state.inFlight.size < 2 * state.inFlightAfterSweep + BLOCK_SIZE) return;
    for (const [id, arrow] of state.inFlight) {
      if (arrow.arrival >= state.lastTime) continue;
      state.inFlight.delete(id);
      this.file(arrow, Outcome.unrecorded);
    }
    state.inFlightAfterSweep = state.inFlight.size;
  }

  private arrow(kind: number, from: number, id: number): Arrow {
    const { line, state } = this;
    const arrow = this.spareArrows.pop() ?? blankArrow();
    arrow.from = from;
    arrow.kind = kind;
    arrow.fromModule = arrow.toModule = state.context[state.context.length - 1];
    arrow.name = line.text(kind === Kind.call ? M : N);
    arrow.className = line.text(C);
    arrow.id = id;
    arrow.treeId = line.number(TID, id);
    arrow.encapsulationId = line.number(EID, id);
    arrow.encapsulationTreeId = line.number(ETID, arrow.treeId);
    arrow.arrival = state.lastTime;
    arrow.delay = arrow.duration = arrow.arrivesWithFirstBit = 0;
    arrow.offset = this.lineOffset;
    return arrow;
  }

  /** Writes the arrow's row, in the order of `arrowColumns`. The object is then used again. */
  private file(arrow: Arrow, outcome: number): void {
    const { arrowRows, events } = this.state;
    if (events === 0) return;
    let at = addRow(arrowRows, arrowColumns.length);
    const { values } = arrowRows;
    values[at++] = events - 1;
    values[at++] = arrow.from;
    values[at++] = arrow.kind;
    values[at++] = outcome;
    values[at++] = arrow.fromModule;
    values[at++] = arrow.toModule;
    values[at++] = this.stringId(arrow.name);
    values[at++] = this.stringId(arrow.className);
    values[at++] = arrow.id;
    values[at++] = arrow.treeId;
    values[at++] = arrow.encapsulationId;
    values[at++] = arrow.encapsulationTreeId;
    // A delivered arrow ends at its event's time, and zeros pack small.
    values[at++] = outcome === Outcome.delivered ? 0 : arrow.arrival;
    values[at++] = arrow.duration > 0 ? arrow.delay : 0;
    values[at++] = arrow.duration;
    values[at++] = arrow.arrivesWithFirstBit;
    values[at] = arrow.offset;
    this.spareArrows.push(arrow);
  }

  private stringId(text: string): number {
    const { strings } = this.state;
    let id = strings.get(text);
    if (id === undefined) strings.set(text, (id = strings.size));
    return id;
  }

  /** A message that an earlier event last handled ties that event to this one. */
  private reuse(): void {
    const previous = this.line.number(PE, -1);
    if (previous < 0 || previous >= this.state.lastNumber) return;
    const from = this.host.indexOf(previous);
    if (from >= 0) this.file(this.arrow(Kind.reuse, from, this.line.number(ID, -1)), Outcome.delivered);
  }

  private beginSend(): void {
    const { state } = this;
    const id = this.line.number(ID, -1);
    const earlier = state.inFlight.get(id);
    if (earlier) this.file(earlier, Outcome.unrecorded);
    this.reuse();
    state.inFlight.set(id, this.arrow(Kind.self, state.events - 1, id));
    state.sending = id;
    state.sends++;
  }

  private arrowBeingSent(): Arrow | undefined {
    const { sending, inFlight } = this.state;
    return sending === undefined ? undefined : inFlight.get(sending);
  }

  private hop(kind: number): void {
    const { line } = this;
    const arrow = this.arrowBeingSent();
    if (!arrow) return;
    if (arrow.kind === Kind.self) {
      arrow.kind = kind;
      arrow.toModule = line.number(DM, -1);
    }
    arrow.delay += line.number(PD, 0);
    arrow.duration ||= line.number(TD, 0);
    if (line.number(D, 0) === 0) return;
    this.state.inFlight.delete(arrow.id);
    this.file(arrow, Outcome.lost);
  }

  private endSend(): void {
    const { line } = this;
    const arrow = this.arrowBeingSent();
    this.state.sending = undefined;
    if (!arrow) return;
    arrow.arrival = line.number(line.has(AT) ? AT : T, arrow.arrival);
    arrow.arrivesWithFirstBit = line.number(line.has(I) ? I : IS, 0);
    arrow.toModule = line.number(AM, arrow.toModule);
  }

  private endMessage(outcome: number): void {
    const { state } = this;
    const id = this.line.number(ID, -1);
    const arrow = state.inFlight.get(id);
    if (arrow) {
      state.inFlight.delete(id);
      this.file(arrow, arrow.arrival < state.lastTime ? Outcome.unrecorded : outcome);
    }
    this.reuse();
  }

  private beginCall(): void {
    const { line, state } = this;
    const call = this.arrow(Kind.call, state.events - 1, -1);
    call.fromModule = line.number(SM, -1);
    call.toModule = line.number(TM, -1);
    state.context.push(call.toModule);
    const isInitialization = state.lastNumber <= 0 && call.name.startsWith('initialize(');
    if (!isInitialization) this.file(call, Outcome.delivered);
  }

  private endCall(): void {
    if (this.state.context.length > 1) this.state.context.pop();
  }

  /** A log without its start uses modules that it never describes. */
  private module(id: number): IndexedModule {
    let module = this.state.modules.get(id);
    if (!module) {
      module = { id, parent: -1, name: `module ${id}`, type: '', className: '', isCompound: false };
      this.state.modules.set(id, module);
      this.state.moduleChanges.push(id);
    }
    return module;
  }

  private changedModule(): IndexedModule {
    const id = this.line.number(ID, -1);
    if (this.state.modules.has(id)) this.state.moduleChanges.push(id);
    return this.module(id);
  }

  private describeModule(isNew: boolean): void {
    const { line, state } = this;
    if (!isNew && state.modules.get(line.number(ID, -1))?.createdOffset !== undefined) return;
    const module = this.changedModule();
    module.name = line.text(N);
    module.type = line.text(T);
    module.className = line.text(C);
    module.isCompound = line.number(CM, 0) !== 0;
    module.createdOffset = this.lineOffset;
    if (isNew && state.lastNumber > 0) module.created = state.lastNumber;
    this.setParent(module, line.number(PID, -1));
  }

  private deleteModule(): void {
    const module = this.changedModule();
    module.deleted = this.state.lastNumber;
    module.deletedOffset = this.lineOffset;
  }

  private moveModule(): void {
    this.setParent(this.changedModule(), this.line.number(P, -1));
  }

  private setParent(module: IndexedModule, parent: number): void {
    for (let above = parent; above >= 0; above = this.module(above).parent)
      if (above === module.id) return this.fault('This entry puts a module inside itself.');
    module.parent = parent;
  }
}
