import type { Feature, Workbench } from '../workbench/index.ts';
import { activateExplanation } from './explainSample.ts';

const isLog = (path: string): boolean => path.toLowerCase().endsWith('.elog');

async function chooseLog(
  { backend, overlays, paths }: Workbench,
  placeholder: string,
  except: string | undefined,
  run: (path: string) => unknown,
): Promise<void> {
  const items = (await backend.files.find(['.elog']))
    .filter((path) => path !== except)
    .map((path) => ({ label: paths.name(path), detail: paths.relative(paths.parent(path)), run: () => run(path) }));
  await overlays.pick({ placeholder, items: () => items });
}

function compare(workbench: Workbench, first?: string): Promise<void> {
  const { panels, paths } = workbench;
  if (!first) return chooseLog(workbench, 'The first log', undefined, (path) => compare(workbench, path));
  return chooseLog(workbench, `The log to compare ${paths.name(first)} with`, first, (second) =>
    panels.show('logComparison', {
      key: `${first}\n${second}`,
      title: `${paths.name(first)} ↔ ${paths.name(second)}`,
      args: { first, second },
    }),
  );
}

export const activateSequenceChart: Feature = (workbench) => {
  const { commands, editors, panels, scope } = workbench;
  activateExplanation(workbench);
  scope.own(
    editors.add({
      id: 'sequenceChart',
      title: 'Sequence Chart',
      suffixes: ['.elog'],
      icon: 'git-pull-request',
      tone: 'series-3',
      component: () => import('./SequenceChartEditor.vue'),
    }),
  );
  scope.own(
    panels.add({
      id: 'logComparison',
      title: 'Comparison',
      icon: 'diff',
      area: 'center',
      component: () => import('./LogComparison.vue'),
    }),
  );
  scope.own(
    commands.add({
      id: 'sequenceChart.compare',
      title: 'Compare Event Logs…',
      icon: 'diff',
      forFile: (path, isFolder) => !isFolder && isLog(path),
      run: (path = editors.activePath.value) => compare(workbench, path && isLog(path) ? path : undefined),
    }),
  );
};
