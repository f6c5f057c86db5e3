import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { createBirpc } from 'birpc';
import { type Diagnostic, InputError } from '../lang/diagnostic.ts';
import { SyntaxCache } from '../project/syntaxCache.ts';
import { prepareRun } from '../runner/prepare.ts';
import type { RunRequest } from '../runner/protocol.ts';
import { tuneCompiler } from '../runner/tuneCompiler.ts';
import { Impurities } from './impurities.ts';
import { looking } from './looking.ts';
import type { Commands, Listener, LogLine, Queries } from './protocol.ts';
import { queriesOf } from './queries.ts';
import { type Opening, Session } from './session.ts';
import { watchForStalls } from './stalls.ts';

export type Answer = { readonly value: unknown } | { readonly diagnostics: readonly Diagnostic[] };

/** What the process offers its parent. */
export interface LiveProcess {
  open(request: RunRequest, opening: Opening): Promise<Answer>;
  call(name: keyof Commands | keyof Queries, args: unknown[]): Promise<Answer>;
}

async function answerOf(work: () => unknown): Promise<Answer> {
  try {
    return { value: await work() };
  } catch (error) {
    if (error instanceof InputError) return { diagnostics: error.diagnostics };
    return { diagnostics: [{ severity: 'error', message: error instanceof Error ? error.message : String(error) }] };
  }
}

/** What a model prints belongs in its log. */
function consoleInto(write: (kind: LogLine['kind'], line: string) => void): Console {
  const stream = (kind: LogLine['kind']): Writable =>
    new Writable({
      decodeStrings: false,
      write(text: string, _, done) {
        for (const line of text.replace(/\n$/, '').split('\n')) write(kind, line);
        done();
      },
    });
  return new Console({ stdout: stream('text'), stderr: stream('warning'), colorMode: false });
}

/** Makes this process the live run that its parent asks for. */
export function main(ranThrough: () => void): void {
  let session: Session | undefined;
  let queries: Queries;

  async function open(request: RunRequest, opening: Opening): Promise<void> {
    Error.stackTraceLimit = 50;
    process.chdir(request.workingDirectory);
    watchForStalls(() => session?.take?.engine, parent.stalled);
    const prepared = await prepareRun({ ...request, parses: new SyntaxCache(request.workingDirectory) });
    const opened = (session = new Session(
      prepared,
      request.workingDirectory,
      opening,
      new Impurities(),
      parent.changed,
    ));
    queries = queriesOf(opened);
    globalThis.console = consoleInto((kind, line) => opened.take?.write(kind, line));
    process.on('uncaughtException', (error) => opened.failLater(error));
    await opened.open();
    if (opened.take.canGoOn) ranThrough();
    tuneCompiler();
  }

  async function call(name: keyof Commands | keyof Queries, args: unknown[]): Promise<unknown> {
    if (!session?.take) throw new Error('The run has not started.');
    if (!(name in queries)) return Reflect.apply(session[name as keyof Commands], session, args);
    await session.settled;
    const start = performance.now();
    try {
      return looking(session.take.engine, () => Reflect.apply(queries[name as keyof Queries], queries, args));
    } finally {
      session.spentAnswering += performance.now() - start;
    }
  }

  const parent = createBirpc<Listener, LiveProcess>(
    {
      open: (request, opening) => answerOf(() => open(request, opening)),
      call: (name, args) => answerOf(() => call(name, args)),
    },
    {
      post: (message) => void process.send!(message, () => {}),
      on: (receive) => process.on('message', receive),
      eventNames: ['changed', 'stalled'],
    },
  );
  process.on('disconnect', () => process.exit());
}
