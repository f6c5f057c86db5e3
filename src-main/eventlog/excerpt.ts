import { isWellFormed, parseEntry, requiredFields } from './entry.ts';
import type { EventLog } from './eventLog.ts';
import type { View } from './view.ts';

const PIECE_LENGTH = 1 << 18;
/** These point at offsets in the file that they were written to. Readers do without them. */
const offsetBoundCodes = new Set(['KF', 'S', 'I', 'RF', 'RA', 'RR']);

export interface ExcerptOptions {
  readonly withOutput: boolean;
}

/** Latin-1 gives one character a byte, so that text in any encoding is written back as it was. */
function textOf(log: EventLog, from: number, to: number): string {
  return log.file.read(from, to).toString('latin1');
}

function cleanLines(log: EventLog, text: string, { withOutput }: ExcerptOptions, keepsKeyframe: boolean): string {
  let kept = '';
  let hasEvent = false;
  for (const raw of text.split('\n')) {
    const line = raw.endsWith('\r') ? raw.slice(0, -1) : raw;
    if (line === '') continue;
    const space = line.indexOf(' ');
    const code = line[0] === '-' ? '-' : space < 0 ? line : line.slice(0, space);
    // A second event line here is one that the index left out, as it did the lines after it.
    if (code === 'E' && hasEvent) break;
    hasEvent ||= code === 'E';
    if (code === '-' ? !withOutput : !requiredFields.has(code) || code === 'SE') continue;
    if (offsetBoundCodes.has(code) && !(keepsKeyframe && line.startsWith('KF p -1 '))) continue;
    if (log.state.faults.size === 0 || isWellFormed(parseEntry(line)!)) kept += `${line}\n`;
  }
  return kept;
}

/** Where the log creates and deletes the modules that the kept events happen in. */
function moduleEntryOffsets({ log, spans }: View): number[] {
  const { modules } = log.state;
  const needed = new Set<number>();
  const offsets: (number | undefined)[] = [];
  for (const { load } of spans) {
    for (let pair = 0; pair < load.length; pair += 2) {
      for (
        let module = modules.get(load[pair]);
        module && !needed.has(module.id);
        module = modules.get(module.parent)
      ) {
        needed.add(module.id);
        offsets.push(module.createdOffset, module.deletedOffset);
      }
    }
  }
  return offsets.filter((offset) => offset !== undefined).sort((a, b) => a - b);
}

/**
 * A log of a view's events, in pieces. It always has the initialisation, which describes the network. A needed
 * module's creation or deletion in an event that is left out joins the event before it.
 */
export function* excerptOf(view: View, options: ExcerptOptions): Generator<Buffer> {
  const { log } = view;
  if (view.count === 0 && log.count > 0) return;
  const moduleOffsets = moduleEntryOffsets(view);
  let nextModule = 0;
  const lineAt = (offset: number): string => {
    const [line] = log.file.lines(offset, log.state.offset);
    return `${Buffer.from(line.text).toString('latin1')}\n`;
  };
  let text = cleanLines(log, textOf(log, log.file.start, log.offsetOf(0)), options, true);
  const add = (index: number, lines: (from: number, to: number) => string): void => {
    const [from, to] = [log.offsetOf(index), log.offsetOf(index + 1)];
    for (; moduleOffsets[nextModule] < to; nextModule++) {
      const offset = moduleOffsets[nextModule];
      if (offset < from && offset >= log.offsetOf(0)) text += lineAt(offset);
    }
    text += (text || index > 0 ? '\n' : '') + cleanLines(log, lines(from, to), options, index === 0);
  };

  if (log.isInitialization(0) && !view.has(0)) add(0, (from, to) => textOf(log, from, to));
  for (let at = 0; at < view.spans.length; at++) {
    const { first, last } = view.spans[at];
    const start = log.offsetOf(first.index);
    const bytes = log.file.read(start, log.offsetOf(last.index + 1));
    for (const { index } of view.marksOfSpan(at))
      add(index, (from, to) => bytes.toString('latin1', from - start, to - start));
    if (text.length < PIECE_LENGTH) continue;
    yield Buffer.from(text, 'latin1');
    text = '';
  }
  const { endOffset } = log.state;
  if (endOffset !== undefined) text += (log.state.beginOffset! < log.offsetOf(0) ? '\n' : '') + lineAt(endOffset);
  yield Buffer.from(text, 'latin1');
}
