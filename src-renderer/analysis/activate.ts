import { shallowRef } from 'vue';
import type { IndexStatus } from '../../src-main/contract/results.ts';
import type { Filter } from '../../src-main/contract/results/analysis.ts';
import { ANALYSIS_SUFFIX } from '../../src-main/contract/results/vocabulary.ts';
import type { Feature, Workbench } from '../workbench/index.ts';
import { turnDraftTo } from './draft.ts';
import { chooseResultFolder, inputFor, resolveInput } from './inputs.ts';

const resultSuffixes = ['.sca', '.vec', '.vci'];
const isResultFile = (path: string): boolean => resultSuffixes.some((suffix) => path.toLowerCase().endsWith(suffix));

/** How many of a batch's files are read to learn its configurations. */
const SAMPLED_FILES = 100;

/**
 * The files of several runs stand for their folders and configurations, so that the runs still to come show up too.
 */
async function scopeOf(
  { backend, paths }: Workbench,
  given: readonly string[],
): Promise<{ inputs: string[]; filter?: Filter }> {
  const inputs = given.map((path) => resolveInput(paths, paths.root, path));
  const runs = new Set(inputs.filter(isResultFile).map((path) => path.slice(0, -'.sca'.length)));
  if (runs.size <= 1) return { inputs };
  const folders = [...new Set(inputs.map((path) => (isResultFile(path) ? paths.parent(path) : path)))];
  const scalarFiles = inputs.filter((path) => path.endsWith('.sca'));
  const sample = scalarFiles.filter((_, i) => i % Math.ceil(scalarFiles.length / SAMPLED_FILES) === 0);
  // The view asks for leave to read elsewhere.
  if ((await backend.session.resultFolders(folders)).missing.length > 0) return { inputs: folders };
  await backend.results.index(sample);
  const config = (await backend.results.groups({ inputs: sample }, {}, 'config')).map(({ value }) => value);
  return { inputs: folders, filter: config.length > 0 ? { facets: { config } } : undefined };
}

export const activateAnalysis: Feature = (workbench) => {
  const { backend, commands, editors, notifications, panels, paths, scope, status } = workbench;

  async function open(given?: readonly string[]): Promise<void> {
    if (given) {
      const { inputs, filter } = await scopeOf(workbench, given);
      const relative = inputs.map((path) => inputFor(paths, paths.root, path));
      const left = turnDraftTo(workbench, relative, filter);
      if (left) {
        notifications.info('These are other results. Your unsaved charts are kept with the earlier ones.', {
          label: 'Go Back',
          run: () => (turnDraftTo(workbench, left.inputs, left.filter), open()),
        });
      }
    }
    await panels.show('analysis', { args: { openedAt: Date.now() } });
  }

  const look = { icon: 'graph-line', tone: 'series-4' };
  scope.own(
    panels.add({
      id: 'analysis',
      title: 'Results',
      icon: look.icon,
      area: 'center',
      component: () => import('./ResultsPanel.vue'),
    }),
  );
  scope.own(
    editors.add({
      id: 'analysis-file',
      title: 'Analysis',
      suffixes: [ANALYSIS_SUFFIX],
      ...look,
      component: () => import('./AnalysisEditor.vue'),
    }),
  );
  scope.own(
    editors.add({
      id: 'result-file',
      title: 'Results',
      suffixes: resultSuffixes,
      icon: 'graph',
      tone: 'text-muted',
      component: () => import('./ResultFileEditor.vue'),
    }),
  );
  scope.own(
    commands.add({
      id: 'analysis.open',
      title: 'Analyse Results',
      icon: look.icon,
      menu: 'view',
      group: '2-panels',
      forFile: (_, isFolder) => isFolder,
      run: (target?: string | { paths?: readonly string[] }) =>
        open(typeof target === 'string' ? [target] : target?.paths),
    }),
  );
  scope.own(
    commands.add({
      id: 'analysis.openElsewhere',
      title: 'Analyse Another Folder…',
      menu: 'view',
      group: '2-panels',
      async run() {
        const folder = await chooseResultFolder(workbench);
        if (folder !== undefined) await open([folder]);
      },
    }),
  );

  // Results are indexed as runs write them, so that they are ready when the user looks.
  const followed = new Set<string>();
  scope.own(
    backend.files.on('changed', (changes) => {
      const written = changes.filter(({ kind, path }) => kind !== 'removed' && isResultFile(path));
      const folders = [...new Set(written.map(({ path }) => paths.parent(path)))].filter(
        (folder) => !followed.has(folder),
      );
      for (const folder of folders) followed.add(folder);
      if (folders.length > 0)
        backend.results.follow(folders).catch(() => folders.forEach((folder) => followed.delete(folder)));
    }),
  );

  const index = shallowRef<IndexStatus>();
  scope.own(backend.results.on('status', (latest) => (index.value = latest)));
  scope.own(
    status.add({
      id: 'results-index',
      side: 'left',
      order: 60,
      command: 'analysis.open',
      show() {
        const { state, files, fraction } = index.value ?? {};
        if (state !== 'indexing' || !files || fraction === 1) return undefined;
        return { text: `Indexing results: ${Math.floor(fraction! * 100)}%`, icon: 'loading', spin: true };
      },
    }),
  );
};
