import { join } from 'node:path';
import { refusal } from '../../src-kernel/lang/diagnostic.ts';
import type { testsContract } from '../contract/tests.ts';
import type { TestResult } from '../contract/testsStatus.ts';
import { Project } from '../runs/project.ts';
import type { Service } from '../workspace/service.ts';
import { findTests } from './discovery.ts';
import { runTests } from './session.ts';
import { addToTable } from './tableTests.ts';

const TABLE = 'fingerprints.csv';
const REPORT_MS = 100;

export const testsService: Service<typeof testsContract> = ({ root, emit, own }) => {
  const settings = { project: new Project(root) };
  const results = new Map<string, TestResult>();
  const outputs = new Map<string, string>();
  const unreported = new Set<string>();
  let session: { stop: AbortController; ended: Promise<unknown> } | undefined;
  let timer: NodeJS.Timeout | undefined;

  function report(): void {
    clearTimeout(timer);
    timer = undefined;
    emit('changed', {
      isRunning: session !== undefined,
      results: new Map([...unreported].map((id) => [id, results.get(id)])),
    });
    unreported.clear();
  }

  function set(id: string, result: TestResult | undefined, output = ''): void {
    if (result) results.set(id, result);
    else results.delete(id);
    outputs.set(id, output);
    unreported.add(id);
    timer ??= setTimeout(report, REPORT_MS);
  }

  async function stop(): Promise<void> {
    session?.stop.abort();
    await Promise.allSettled([session?.ended]);
  }
  own(stop);

  return {
    list: () =>
      findTests([root], settings).map(({ id, kind, name, place, description }) => ({
        id,
        kind,
        name,
        place,
        description,
      })),
    async run(ids, isUpdate) {
      if (session) throw refusal('Tests are running already.');
      const wanted = new Set(ids);
      const tests = findTests([root], settings).filter(({ id }) => wanted.has(id));
      const controller = new AbortController();
      for (const { id } of tests) set(id, { state: 'queued' });
      const ended = runTests(tests, {
        isUpdate,
        stop: controller.signal,
        started: ({ id }) => set(id, { state: 'running' }),
        ended: ({ id }, result, output) => set(id, result, output),
      });
      session = { stop: controller, ended };
      report();
      await ended.finally(() => {
        for (const [id, { state }] of results) if (state === 'queued' || state === 'running') set(id, undefined);
        session = undefined;
        report();
      });
    },
    addFingerprints: () => addToTable(join(root, TABLE), findTests([root], settings), settings).map(({ id }) => id),
    stop,
    state: () => ({ isRunning: session !== undefined, results }),
    output: (id) => outputs.get(id) ?? '',
  };
};
