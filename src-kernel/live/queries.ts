import { registeredSignalNames } from '../sim/signals/signal.ts';
import { isModelSignal, signalsOf } from './inspect/components.ts';
import { pageOf } from './journal.ts';
import { Pictures } from './picture.ts';
import type { Queries } from './protocol.ts';
import type { Session } from './session.ts';
import { eventRow } from './status.ts';

export function queriesOf(session: Session): Queries {
  const pictures = new Pictures();
  const { journal } = session;
  return {
    picture: (moduleId, knownVersion) =>
      pictures.of(session.take, session.settings.breakpoints, moduleId, knownVersion),
    inspect: (ref, toggled) => session.take.inspector.inspect(ref, toggled),
    find: (pattern) => session.take.inspector.find(pattern),
    futureEvents({ first = 0, count }) {
      const { engine } = session.take;
      const page = pageOf(engine.queue.earliest(first + count), { first, count }, (event) => eventRow(engine, event));
      return { ...page, total: engine.queue.length };
    },
    log: (filter, window) => journal.log(filter, window),
    traffic: (filter, window) => journal.traffic(filter, window),
    series: () => session.take.charts.series(),
    signals() {
      const ofModules = new Set(session.take.engine.modules.flatMap(signalsOf));
      const others = registeredSignalNames().filter((name) => !ofModules.has(name) && isModelSignal(name));
      return [...[...ofModules].sort(), ...others.sort()];
    },
  };
}
