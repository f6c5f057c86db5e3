import { countOf } from '../../src-kernel/lang/plural.ts';
import type { LogNote, LogSummary } from '../contract/eventlogTypes.ts';
import type { EventLog } from './eventLog.ts';

function endNotes(log: EventLog): LogNote[] {
  const { offset, lines, endOffset } = log.state;
  const closing = endOffset === undefined ? undefined : log.entryAt(endOffset)?.fields;
  if (closing?.get('e') === '1') return [{ kind: 'failure', message: `The run failed: ${closing.get('m') ?? ''}` }];
  if (
    log.file
      .read(offset, offset + 256)
      .toString()
      .trim()
  )
    return [{ kind: 'end', line: lines + 1, message: 'The log stops in the middle of this line, which is left out.' }];
  if (closing) return [];
  return [{ kind: 'end', message: 'The log has no closing entry: it was cut, or its run has not ended.' }];
}

/** With `isGrowing`, the end of what is indexed is not taken for the end of the log. */
export function summaryOf(log: EventLog, isGrowing = false): LogSummary {
  const { state, count } = log;
  const firstEvent = count > 0 ? log.eventField(0, 'number') : null;
  const notes: LogNote[] = [];
  if (firstEvent !== null && (firstEvent > 1 || state.beginOffset === undefined))
    notes.push({ kind: 'start', message: `The start of the log is missing: it begins at event #${firstEvent}.` });
  if (state.gaps > 0) {
    const message = `The log has ${countOf(state.gaps, 'gap')}, with ${countOf(state.missingEvents, 'event')} not recorded.`;
    notes.push({ kind: 'gaps', message });
  }
  for (const [message, { firstLine, count }] of state.faults) {
    const more = count > 1 ? ` The same holds for ${countOf(count - 1, 'later line')}.` : '';
    notes.push({ kind: 'entry', line: firstLine, message: message + more });
  }
  return {
    events: count,
    firstEvent,
    lastEvent: count > 0 ? state.lastNumber : null,
    lastTime: count > 0 ? log.exactTime(count - 1) : null,
    sends: state.sends,
    modules: state.modules.size,
    runId: (state.beginOffset === undefined ? undefined : log.entryAt(state.beginOffset)?.fields.get('rid')) ?? null,
    notes: isGrowing ? notes : [...notes, ...endNotes(log)],
  };
}
