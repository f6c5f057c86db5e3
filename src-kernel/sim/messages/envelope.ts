import { active } from '../active.ts';
import type { ModuleCore } from '../components/moduleCore.ts';
import type { Engine } from '../engine.ts';
import { NOWHERE, type Queued } from '../queue/queued.ts';
import { NOT_SENT, type Path } from '../sending/path.ts';
import type { TimeScale } from '../time/scale.ts';
import type { SimTime } from '../time/simTime.ts';
import type { Holder } from './holder.ts';
import type { Message } from './message.ts';

/** The parts of a message that most messages never use. */
export interface Extras {
  treeId?: number;
  timestamp?: SimTime;
  context?: unknown;
  controlInfo?: unknown;
  attached?: Map<string, unknown>;
}

/**
 * The kernel's side of a message. Models have many message classes, which would make every access to a field of the
 * message itself a slow lookup; the kernel touches only this. It also leaves every field name free for the model.
 */
export class Envelope implements Queued<Envelope> {
  /** The arrival time. */
  hi = 0;
  lo = 0;
  priority = 0;
  order = 0;
  place = NOWHERE;
  next: Envelope | null = null;
  /** Set by the message as soon as it exists. */
  message = undefined as unknown as Message;
  /** Who may use the message now. While it is under way, that is already its target. */
  holder: Holder | undefined;
  path: Path = NOT_SENT;
  sentHi = 0;
  sentLo = 0;
  /** The last event that handled the message, which is the cause of its next one. */
  previousEvent: number;
  /** Present exactly for packets. */
  payload: Payload | undefined;
  kind: number;
  createdHi: number;
  createdLo: number;
  id: number;
  name: string;
  extras: Extras | undefined;

  /** Fields lie in the order in which they are first set, and those that every event touches come first. */
  constructor(name: string, kind: number, payload: Payload | undefined, engine: Engine) {
    this.holder = engine.context;
    this.previousEvent = engine.eventNumber;
    this.payload = payload;
    this.kind = kind;
    this.createdHi = engine.nowHi;
    this.createdLo = engine.nowLo;
    this.id = engine.messagesCreated++;
    this.name = name;
    this.extras = undefined;
  }

  get target(): ModuleCore | undefined {
    return this.path.target;
  }

  get arrivalGateId(): number {
    return this.path.arrivalGateId;
  }

  get sender(): ModuleCore | undefined {
    return this.path.sender;
  }

  get senderGateId(): number {
    return this.path.senderGateId;
  }

  get treeId(): number {
    return this.extras?.treeId ?? this.id;
  }

  /** The innermost packet, or the message itself. */
  get innermost(): Envelope {
    let inner = this.payload?.inner;
    while (inner?.payload!.inner !== undefined) inner = inner.payload!.inner;
    return inner ?? this;
  }
}

/** The scale of a message's times. An embedding program reads them between events, when no simulation is active. */
export function scaleOf(envelope: Envelope): TimeScale {
  if (active.engine !== undefined) return active.scale;
  const { target, holder } = envelope;
  return (target ?? (holder && 'engine' in holder ? holder : undefined))?.engine.scale ?? active.scale;
}

export class Payload {
  bits = 0;
  durationHi = 0;
  durationLo = 0;
  hasBitError = false;
  isReceptionStart = false;
  inner: Envelope | undefined = undefined;
  /** How many further packets, made by `dup()`, hold this one as theirs too. */
  shares = 0;

  /** It shares the packet inside. */
  copy(): Payload {
    const copy = new Payload();
    copy.bits = this.bits;
    copy.durationHi = this.durationHi;
    copy.durationLo = this.durationLo;
    copy.hasBitError = this.hasBitError;
    copy.isReceptionStart = this.isReceptionStart;
    copy.inner = this.inner;
    if (this.inner !== undefined) this.inner.payload!.shares++;
    return copy;
  }
}
