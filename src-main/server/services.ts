import type { Contracts } from '../contract/index.ts';
import type { Service } from '../workspace/service.ts';
import { inWorker, leanHeap } from '../workspace/workerService.ts';

export type ServiceLoaders = { [Name in keyof Contracts]: () => Promise<Service<Contracts[Name]>> };

/** One line per service. One that may block runs in a thread: `async () => inWorker('entryName')`. */
export const services: Omit<ServiceLoaders, 'session'> = {
  doc: async () => inWorker('docService'),
  documents: async () => inWorker('documentsService'),
  // Under its default limits, V8 lets hundreds of megabytes of garbage pile up while a log is indexed.
  eventlog: async () => inWorker('eventlogService', { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 1900 }),
  editing: async () => inWorker('editingService'),
  projectCheck: async () => inWorker('projectCheckService'),
  files: async () => (await import('../workspace/filesService.ts')).filesService,
  live: async () => (await import('../live/liveService.ts')).liveService,
  results: async () => inWorker('resultsService', leanHeap),
  runs: async () => inWorker('runsService'),
  scripts: async () => inWorker('scriptsService'),
  tests: async () => inWorker('testsService'),
  search: async () => inWorker('searchService'),
};
