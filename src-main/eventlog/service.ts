import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { eventlogContract, LogSource } from '../contract/eventlog.ts';
import type { Service } from '../workspace/service.ts';
import { cacheFolderOf } from '../workspace/userData.ts';
import { densityOf } from './density.ts';
import { arrowFields, eventDetails } from './details.ts';
import { diffLogs } from './diff.ts';
import { EventLog } from './eventLog.ts';
import { indexPathIn } from './locations.ts';
import { rowsFrom } from './rows.ts';
import { sceneOf } from './scene.ts';
import { searchRows } from './search.ts';
import { Session } from './session.ts';
import { coordinateOf, landmarkOf, type View } from './view.ts';

const CLOSE_UNUSED_MS = 120_000;
const MAX_MODULES_PER_CALL = 20_000;

export const eventlogService: Service<typeof eventlogContract> = ({ root, own, emit, allowFolders }) => {
  const sessions = new Map<string, Session>();
  let searching = new AbortController();
  let explaining = new AbortController();

  function close(path: string): void {
    const session = sessions.get(path);
    sessions.delete(path);
    session?.close();
  }

  function sessionOf(path: string): Session {
    if (sessions.get(path)?.log.isReplaced()) close(path);
    let session = sessions.get(path);
    if (!session) {
      sessions.set(path, (session = new Session(new EventLog(path, () => indexPathIn(root, path)))));
      void session.catchUp();
    }
    session.lastUsed = Date.now();
    return session;
  }

  const viewOf = ({ path, filter }: LogSource): Promise<View> => sessionOf(path).view(filter);

  const sweeper = setInterval(() => {
    for (const [path, session] of sessions) if (session.idleTime() > CLOSE_UNUSED_MS) close(path);
  }, CLOSE_UNUSED_MS / 4).unref();
  own(() => {
    clearInterval(sweeper);
    explaining.abort();
    [...sessions.keys()].forEach(close);
  });

  return {
    status: (path) => sessionOf(path).status(),
    modules(path, from) {
      const { modules, moduleChanges } = sessionOf(path).log.state;
      const changed = moduleChanges.slice(from, from + MAX_MODULES_PER_CALL);
      return {
        modules: [...new Set(changed)].map((id) => {
          const { createdOffset, deletedOffset, ...module } = modules.get(id)!;
          return module;
        }),
        next: from + changed.length,
      };
    },
    async activeModules(source) {
      const active = new Set<number>();
      for (const { load } of (await viewOf(source)).spans)
        for (let pair = 0; pair < load.length; pair += 2) active.add(load[pair]);
      return [...active];
    },
    async scene(source, request) {
      const view = await viewOf(source);
      const { selected } = request;
      return sceneOf(view, request, selected === undefined ? undefined : sessionOf(source.path).cone(selected));
    },
    async overview(source, mode, bins) {
      const view = await viewOf(source);
      return densityOf(view, coordinateOf[mode], { ...view.extent(coordinateOf[mode]), bins }).density;
    },
    async locate(source, by, position, mode) {
      const mark = (await viewOf(source)).nearest(coordinateOf[by], position);
      return mark && { ...landmarkOf(mark, coordinateOf[mode]), module: mark.module };
    },
    async convert(source, from, positions, to) {
      const view = await viewOf(source);
      return positions.map((position) => view.convert(coordinateOf[from], position, coordinateOf[to]));
    },
    event: async (source, number) => eventDetails(await viewOf(source), number),
    arrowFields: (path, offset) => arrowFields(sessionOf(path).log, offset),
    rows: async (source, level, place, shift, count) => rowsFrom(await viewOf(source), level, place, shift, count),
    async search(source, level, query, from, isBackward) {
      searching.abort(refusal('A later search ended this one.'));
      const pace = sessionOf(source.path).pace((searching = new AbortController()).signal);
      return searchRows(await viewOf(source), { level, query, from, isBackward }, pace);
    },
    async diff(firstPath, secondPath, { withOutput }) {
      const [first, second] = [sessionOf(firstPath), sessionOf(secondPath)];
      const logs = await Promise.all([first.indexed(), second.indexed()]);
      return diffLogs(...logs, withOutput, first.pace());
    },
    async explain(sample) {
      explaining.abort();
      const { signal } = (explaining = new AbortController());
      const { explainSample } = await import('./explain.ts');
      allowFolders([cacheFolderOf(root)]);
      const progress = (fraction: number): void => emit('replayProgress', fraction);
      try {
        const explanation = await explainSample(sample, root, sessionOf, { signal, progress });
        if (!signal.aborted) return explanation;
      } catch (error) {
        if (!signal.aborted) throw error;
      }
      return { outcome: 'cancelled' };
    },
    cancelExplanation: () => explaining.abort(),
  };
};
