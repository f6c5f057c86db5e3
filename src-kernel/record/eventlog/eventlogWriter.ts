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
import { quote, TextOutput } from '../textOutput.ts';
import { KEYFRAME_BLOCK, Keyframes } from './keyframes.ts';
import { loggedClassName } from '../../sim/messages/describeFields.ts';
import { MessageDetail } from './messageDetail.ts';
import { connectionEntry, displayEntry, gateEntry, lateEntries, moduleEntry } from './structureEntries.ts';

/** OMNeT++ 4.6, as 0x0406. */
const FORMAT_VERSION = 1030;
const NEWLINE = 10;
const MOST_CACHED_NAMES = 4096;

/** 4.6's numbers for the ways a run can end. */
const resultCodes = { stopped: 5, failed: 9, 'no-more-events': 13, ended: 14, 'cpu-time-limit': 36, 'time-limit': 37 };

/** Writes a run's `.elog` file. Add it to the engine before the network is built. */
export class EventlogWriter extends Observer {
  override readonly readsLog = true;
  readonly path: string;
  private readonly out: TextOutput;
  private readonly exponent: number;
  private readonly keyframes = new Keyframes();
  private readonly intervals: Intervals | undefined;
  private readonly detail: MessageDetail | undefined;
  private readonly mutedModules = new WeakSet<ModuleCore>();
  private readonly quotedNames = new Map<string, string>();
  private readonly classNames = new Map<unknown, string>();
  private isRecording = true;
  private hasEnded = false;
  /** What happened to modules while nothing was being recorded. The next recorded event catches up on it. */
  private readonly unseenModules = new Set<ModuleCore>();
  private unseenDeletions = '';

  constructor(private readonly engine: Engine) {
    super();
    const { config } = engine.setup;
    const intervals = readOption(config, 'eventlog-recording-intervals');
    const pattern = readOption(config, 'eventlog-message-detail-pattern')?.replace(/^"(.*)"$/, '$1');
    this.exponent = engine.scale.exponent;
    this.intervals = intervals && new Intervals(intervals, this.exponent);
    try {
      this.detail = pattern ? new MessageDetail(pattern) : undefined;
    } catch (error) {
      throw optionError(config, 'eventlog-message-detail-pattern', `Bad detail pattern: ${(error as Error).message}`);
    }
    this.path = outputPath(config, 'eventlog-file');
    this.out = new TextOutput(this.path, { opensLater: true });
    this.out.text(
      `E # 0 t 0 m 1 ce -1 msg -1\nSB v ${FORMAT_VERSION} rid ${quote(config.runId)} b ${KEYFRAME_BLOCK}\n`,
    );
    this.keyframes.writeIfDue(this.out, 0);
  }

  /** Until this call the log waits in memory, and the file of an earlier run is untouched. */
  open(): void {
    this.out.open();
  }

  /** The SE entry. Whatever `finish()` does comes after it, and is left out. */
  recordEnd(how: keyof typeof resultCodes, message: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.out.text(`SE e ${Number(how === 'failed')} c ${resultCodes[how]} m ${quote(message)}\n`);
    this.engine.removeObserver(this);
  }

  flush(): void {
    this.out.flush();
  }

  close(): void {
    this.out.close();
  }

  override eventBegan({ target, hi, lo, previousEvent, id }: Envelope): void {
    const { out, engine } = this;
    this.isRecording = (this.intervals?.contains(hi, lo) ?? true) && !this.mutedModules.has(target!);
    if (!this.isRecording) return;
    out.text('\nE # ').integer(engine.eventNumber).text(' t ').time(hi, lo, this.exponent);
    out.text(' m ').integer(target!.id).text(' ce ').integer(previousEvent).text(' msg ').integer(id).char(NEWLINE);
    this.keyframes.writeIfDue(out, engine.eventNumber);
    if (this.unseenModules.size === 0 && this.unseenDeletions === '') return;
    out.text(this.unseenDeletions + lateEntries(this.unseenModules));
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
    if (this.isRecording) this.messageEntry('CM id ', message, -1, false).char(NEWLINE);
  }

  override messageCloned(original: Envelope, copy: Envelope): void {
    if (this.isRecording) this.messageEntry('CL id ', original).text(' cid ').integer(copy.id).char(NEWLINE);
  }

  override messageDeleted(message: Envelope): void {
    if (this.isRecording) this.messageEntry('DM id ', message).char(NEWLINE);
  }

  override messageCancelled(message: Envelope): void {
    if (this.isRecording) this.messageEntry('CE id ', message).char(NEWLINE);
  }

  override sendBegan(message: Envelope): void {
    if (this.isRecording) this.messageEntry('BS id ', message).char(NEWLINE);
  }

  override sentDirectly({ sender }: Envelope, to: GateNode, delay: SimTime, duration: SimTime): void {
    if (!this.isRecording) return;
    this.out.text('SD sm ').integer(sender!.id).text(' dm ').integer(to.owner.id).text(' dg ').integer(to.id);
    this.endHop(delay, duration);
  }

  override hopped(_message: Envelope, from: GateNode, delay: SimTime, duration: SimTime): void {
    if (!this.isRecording) return;
    this.out.text('SH sm ').integer(from.owner.id).text(' sg ').integer(from.id);
    this.endHop(delay, duration);
  }

  override sendEnded({ hi, lo, payload }: Envelope): void {
    if (!this.isRecording) return;
    this.out.text('ES t ').time(hi, lo, this.exponent);
    this.out.text(payload?.isReceptionStart ? ' is 1\n' : '\n');
  }

  override moduleCreated(module: ModuleCore): void {
    const { config } = this.engine.setup;
    if (!readObjectOption(config, module.fullPath, 'module-eventlog-recording')) this.mutedModules.add(module);
    if (this.isRecording) this.out.text(moduleEntry(module));
    else this.unseenModules.add(module);
  }

  override moduleDeleted(module: ModuleCore): void {
    const entry = `MD id ${module.id}\n`;
    if (this.isRecording) this.out.text(entry);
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

  private write(entry: string): void {
    if (this.isRecording) this.out.text(entry);
  }

  private endHop(delay: SimTime, duration: SimTime): void {
    const { out, exponent } = this;
    if (!delay.isZero()) out.text(' pd ').time(delay.hi, delay.lo, exponent);
    if (!duration.isZero()) out.text(' td ').time(duration.hi, duration.lo, exponent);
    out.char(NEWLINE);
  }

  /** A message that is only just being constructed has no fields to detail yet. */
  private messageEntry(start: string, envelope: Envelope, cause = envelope.previousEvent, isWhole = true): TextOutput {
    const { out } = this;
    const { innermost, payload, message } = envelope;
    out.text(start).integer(envelope.id).text(' tid ').integer(envelope.treeId);
    out.text(' eid ').integer(innermost.id).text(' etid ').integer(innermost.treeId);
    out.text(this.classField(message)).text(this.nameField(envelope.name));
    if (envelope.kind !== 0) out.text(' k ').integer(envelope.kind);
    if (envelope.priority !== 0) out.text(' p ').integer(envelope.priority);
    if (payload !== undefined && payload.bits !== 0) out.text(' l ').integer(payload.bits);
    if (payload?.hasBitError) out.text(' er 1');
    if (this.detail !== undefined && isWhole) out.text(' d ').quoted(this.detail.print(message));
    this.keyframes.noteCause(cause, this.engine.eventNumber);
    return out.text(' pe ').integer(cause);
  }

  private classField(message: object): string {
    let field = this.classNames.get(message.constructor);
    if (field === undefined)
      this.classNames.set(message.constructor, (field = ` c ${quote(loggedClassName(message))} n `));
    return field;
  }

  private nameField(name: string): string {
    let field = this.quotedNames.get(name);
    if (field !== undefined) return field;
    if (this.quotedNames.size >= MOST_CACHED_NAMES) this.quotedNames.clear();
    this.quotedNames.set(name, (field = quote(String(name))));
    return field;
  }
}
