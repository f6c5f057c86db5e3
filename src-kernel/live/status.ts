import type { Par } from '../network/par.ts';
import { classNameOf } from '../sim/className.ts';
import type { Engine } from '../sim/engine.ts';
import { formatFingerprint } from '../sim/fingerprint.ts';
import type { Envelope } from '../sim/messages/envelope.ts';
import { SimTime } from '../sim/time/simTime.ts';
import type { History } from './history.ts';
import type { EventRow, Question, RunStatus } from './protocol.ts';
import type { Take } from './take.ts';

export function eventRow({ now, scale }: Engine, envelope: Envelope): EventRow {
  const { id: messageId, name, kind, message, target, sender, arrivalGateId } = envelope;
  const time = new SimTime(envelope.hi, envelope.lo, scale);
  return {
    messageId,
    name,
    kind,
    className: classNameOf(message),
    time: `${time}`,
    delay: time.minus(now).dbl(),
    moduleId: target!.id,
    module: target!.fullPath,
    sender: arrivalGateId === -1 ? undefined : sender?.fullPath,
  };
}

function questionFor(par: Par): Question {
  return {
    path: par.getFullPath(),
    prompt: par.getProperties().get('prompt')?.value() || undefined,
    type: par.getType(),
    unit: par.getUnit(),
    defaultValue: par.containsValue() ? par.str() : undefined,
  };
}

/** Of a take that stands still. */
export function statusOf(take: Take, history: History): Omit<RunStatus, 'revision'> {
  const { engine, output, position, failure, asked, ending } = take;
  const next = take.canGoOn ? engine.nextEvent() : undefined;
  const culprit = engine.culprit?.node;
  // What ended the run between two events is undone without undoing an event.
  const endedBetweenEvents = !take.canGoOn && position === engine.eventNumber && engine.endReason !== 'time-limit';
  const previous = endedBetweenEvents ? position : position - 1;
  return {
    phase: asked ? 'asking' : failure ? 'failed' : ending ? 'finished' : 'paused',
    position,
    previous: previous >= 1 ? previous : undefined,
    furthest: Math.max(position, history.furthest),
    time: `${engine.now}`,
    timeLimit: engine.timeLimit?.toString(),
    fingerprint: formatFingerprint(engine.fingerprint),
    scheduled: engine.queue.length,
    messagesCreated: engine.messagesCreated,
    next: next && eventRow(engine, next),
    reason: ending,
    question: asked && questionFor(asked),
    failure: failure && {
      diagnostics: failure.diagnostics,
      frames: failure.frames,
      moduleId: (culprit?.isModule() ? culprit : culprit?.parent)?.id,
    },
    script: history.script,
    isLoggingEvents: output.isLoggingEvents,
    eventLog: output.eventlog?.path,
    resultFiles: ending ? output.written().filter((path) => /\.(sca|vec)$/.test(path)) : [],
    lacksLog: position > 1 && !take.lastEvent,
  };
}
