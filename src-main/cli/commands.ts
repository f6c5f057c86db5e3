import type { CommandModule } from './command.ts';

interface CommandEntry {
  readonly summary: string;
  /** Loaded on demand, so that a run does not pay for the IDE or SQLite. */
  readonly load: () => Promise<CommandModule>;
}

export const commands: Record<string, CommandEntry> = {
  eventlog: { summary: 'Summarise, filter and compare event logs', load: () => import('./commands/eventlog.ts') },
  ide: { summary: 'Open the IDE on a folder (the default command)', load: () => import('./commands/ide.ts') },
  results: { summary: 'Summarise, chart and export result files', load: () => import('./commands/results.ts') },
  batch: { summary: 'Do many runs, on every core or on a Slurm cluster', load: () => import('./commands/batch.ts') },
  new: { summary: 'Create a project from a template or a sample', load: () => import('./commands/new.ts') },
  ned: {
    summary: 'Print the built network, format NED, or convert it to and from XML',
    load: () => import('./commands/ned.ts'),
  },
  check: { summary: 'Report the faults in NED, ini and msg files', load: () => import('./commands/check.ts') },
  msg: { summary: 'Write the TypeScript of message definitions', load: () => import('./commands/msg.ts') },
  types: {
    summary: 'Write declarations for editors, from NED and msg files',
    load: () => import('./commands/types.ts'),
  },
  doc: { summary: 'Write a site from the comments in NED and msg files', load: () => import('./commands/doc.ts') },
  test: { summary: 'Run unit, statistical, fingerprint and smoke tests', load: () => import('./commands/test.ts') },
  lsp: { summary: 'Serve NED, ini and msg features to other editors', load: () => import('./commands/lsp.ts') },
  run: { summary: 'Run a simulation', load: () => import('./commands/run.ts') },
};
