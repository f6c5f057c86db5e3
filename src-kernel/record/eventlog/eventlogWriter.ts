import { optionError, readObjectOption, readOption } from '../../lang/ini/options.ts';
import type { GateNode } from '../../network/gateNode.ts';
import type { ComponentCore } from '../../sim/components/componentCore.ts';
import type { ModuleCore } from '../../sim/components/moduleCore.ts';
import type { Engine } from '../../sim/engine.ts';
import type { Envelope } from '../../sim/messages/envelope.ts';
import { Observer } from '../../sim/observer.ts';
import type { SimTime } from '../../sim/time/simTime.ts';
import { Intervals } from '../intervals.ts';
import { outputPath } from '../resultFiles.ts';
import { Code, MessageEntry, Target } from '../tape/records.ts';
import type { Tape } from '../tape/tape.ts';
import { type OutputFile, quote } from '../textOutput.ts';
import { KEYFRAME_BLOCK, Keyframes } from './keyframes.ts';
import { MessageDetail } from './messageDetail.ts';
import { connectionEntry, displayEntry, gateEntry, lateEntries, moduleEntry } from './structureEntries.ts';
import { TrafficEntries } from './trafficEntries.ts';

/** OMNeT++ 4.6, as 0x0406. */
const FORMAT_VERSION = 1030;

/** 4.6's numbers for the ways a run can end. */
const resultCodes = { stopped: 5, failed: 9, 'no-more-events': 13, ended: 14, 'cpu-time-limit': 36, 'time-limit': 37 };

/** Writes a run's `.elog` file. Add it to the engine before the network is built. */
export class EventlogWriter extends Observer {
  override readonly readsLog = true;
  readonly path: string;
  private file: OutputFile | undefined;
  private readonly traffic: TrafficEntries;
  private readonly keyframes = new Keyframes();
  private readonly intervals: Intervals | undefined;
  private readonly detail: MessageDetail | undefined;
  private mutedModules: WeakSet<ModuleCore> | undefined;
  private isRecording = true;
  private hasEnded = false;
  /** What happened to modules while nothing was being recorded. The next recorded event catches up on it. */
  private readonly unseenModules = new Set<ModuleCore>();
  private unseenDeletions = '';
  private knownWhenSuspended: readonly ModuleCore[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly tape: Tape,
  ) {
    super();
    const { config } = engine.setup;
    const intervals = readOption(config, 'eventlog-recording-intervals');
    const pattern = readOption(config, 'eventlog-message-detail-pattern')?.replace(/^"(.*)"$/, '$1');
    this.intervals = intervals && new Intervals(intervals, engine.scale.exponent);
    try {
      this.detail = pattern ? new MessageDetail(pattern) : undefined;
    } catch (error) {
      throw optionError(config, 'eventlog-message-detail-pattern', `Bad detail pattern: ${(error as Error).message}`);
    }
    this.path = outputPath(config, 'eventlog-file');
    this.traffic = new TrafficEntries(tape);
    this.text(`E # 0 t 0 m 1 ce -1 msg -1\nSB v ${FORMAT_VERSION} rid ${quote(config.runId)} b ${KEYFRAME_BLOCK}\n`);
    this.keyframes.writeIfDue(tape, 0);
  }

  /** Until this call the log waits in memory, and the file of an earlier run is untouched. */
  open(): void {
    this.file = this.tape.open(Target.log, this.path);
  }

  /** The SE entry. Whatever `finish()` does comes after it, and is left out. */
  recordEnd(how: keyof typeof resultCodes, message: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.text(`SE e ${Number(how === 'failed')} c ${resultCodes[how]} m ${quote(message)}\n`);
    this.engine.removeObserver(this);
  }

  /** Stops observing, so that the run has its full speed again. */
  suspend(): void {
    this.engine.removeObserver(this);
    this.knownWhenSuspended = this.engine.modules;
  }

  /** Also starts a writer that was made after the network. The next event catches up on the modules. */
  resume(): void {
    if (this.hasEnded) return;
    this.isRecording = false;
    const known = new Set(this.knownWhenSuspended);
    for (const module of known) if (!module.ifAlive) this.moduleDeleted(module);
    for (const module of this.engine.modules) if (!known.has(module)) this.moduleCreated(module);
    if (known.size === 0) {
      this.text(lateEntries(this.unseenModules));
      this.unseenModules.clear();
    }
    this.engine.addObserver(this);
  }

  /** For readers that follow the file. The run need not wait for it. */
  flush(): void {
    this.tape.put(Code.flush, Target.log);
    this.tape.send();
  }

  flushAndWait(): void {
    this.tape.put(Code.flush, Target.log);
    this.tape.wait();
  }

  close(): void {
    try {
      this.flushAndWait();
    } finally {
      this.file?.close();
    }
  }

  override eventBegan(event: Envelope): void {
    'no inline';
    const { target, hi, lo } = event;
    const { engine } = this;
    this.isRecording = (this.intervals?.contains(hi, lo) ?? true) && !this.mutedModules?.has(target!);
    if (!this.isRecording) return;
    this.traffic.event(engine.eventNumber, event);
    this.keyframes.writeIfDue(this.tape, engine.eventNumber);
    if (this.unseenModules.size === 0 && this.unseenDeletions === '') return;
    this.text(this.unseenDeletions + lateEntries(this.unseenModules));
    this.unseenModules.clear();
    this.unseenDeletions = '';
  }

  override logged(line: string): void {
    this.write(`- ${line.replaceAll('\r', '')}\n`);
  }

  override bubbled({ node }: ComponentCore, text: string): void {
    if (node.isModule()) this.write(`BU id ${node.id} txt ${quote(text)}\n`);
  }

  override methodBegan(from: ComponentCore | undefined, to: ComponentCore, text: string): void {
    if (from?.node.isModule() && to.node.isModule())
      this.write(`MB sm ${from.node.id} tm ${to.node.id} m ${quote(text)}\n`);
  }

  override methodEnded(from: ComponentCore | undefined, to: ComponentCore): void {
    if (from?.node.isModule() && to.node.isModule()) this.write('ME\n');
  }

  override messageCreated(message: Envelope): void {
    this.messageEntry(MessageEntry.created, message, undefined);
  }

  override messageCloned(original: Envelope, copy: Envelope): void {
    this.messageEntry(MessageEntry.cloned, original, copy);
  }

  override messageDeleted(message: Envelope): void {
    this.messageEntry(MessageEntry.deleted, message, undefined);
  }

  override messageCancelled(message: Envelope): void {
    this.messageEntry(MessageEntry.cancelled, message, undefined);
  }

  override sendBegan(message: Envelope): void {
    this.messageEntry(MessageEntry.sent, message, undefined);
  }

  override sentDirectly({ sender }: Envelope, to: GateNode, delay: SimTime, duration: SimTime): void {
    if (this.isRecording) this.traffic.hop(sender!.id, to, delay, duration);
  }

  override hopped(_message: Envelope, from: GateNode, delay: SimTime, duration: SimTime): void {
    if (this.isRecording) this.traffic.hop(0, from, delay, duration);
  }

  override sendEnded(message: Envelope): void {
    if (this.isRecording) this.traffic.arrival(message);
  }

  override moduleCreated(module: ModuleCore): void {
    const { config } = this.engine.setup;
    if (!readObjectOption(config, module.fullPath, 'module-eventlog-recording'))
      (this.mutedModules ??= new WeakSet()).add(module);
    if (this.isRecording) this.text(moduleEntry(module));
    else this.unseenModules.add(module);
  }

  override moduleDeleted(module: ModuleCore): void {
    const entry = `MD id ${module.id}\n`;
    if (this.isRecording) this.text(entry);
    else if (!this.unseenModules.delete(module)) this.unseenDeletions += entry;
  }

  override moduleReparented({ id, parent }: ModuleCore): void {
    this.write(`MR id ${id} p ${parent!.id}\n`);
  }

  override gateCreated(gate: GateNode): void {
    this.write(gateEntry(gate));
  }

  override gateDeleted({ owner, id }: GateNode): void {
    this.write(`GD m ${owner.id} g ${id}\n`);
  }

  override connected(from: GateNode): void {
    this.write(connectionEntry(from));
  }

  override disconnected({ owner, id }: GateNode): void {
    this.write(`CD sm ${owner.id} sg ${id}\n`);
  }

  override displayStringChanged(component: ComponentCore): void {
    this.write(displayEntry(component));
  }

  private text(entries: string): void {
    this.tape.putText(Code.logText, entries);
  }

  private write(entry: string): void {
    if (this.isRecording) this.text(entry);
  }

  private messageEntry(entry: MessageEntry, envelope: Envelope, copy: Envelope | undefined): void {
    'no inline';
    if (!this.isRecording) return;
    // A message that is only just being constructed has no cause, and no fields to detail yet.
    const isNew = entry === MessageEntry.created;
    const cause = isNew ? -1 : envelope.previousEvent;
    this.keyframes.noteCause(cause, this.engine.eventNumber);
    this.traffic.message(entry, envelope, cause, isNew ? undefined : this.detail?.print(envelope.message), copy);
  }
}
