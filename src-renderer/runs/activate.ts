import { formatDuration } from '../../src-main/contract/runsStatus.ts';
import { countOf } from '../ui/index.ts';
import type { Feature } from '../workbench/index.ts';
import { isActive, runsOf } from './runs.ts';

export const activateRuns: Feature = (workbench) => {
  const { commands, panels, scope, status, toolbar } = workbench;
  const runs = runsOf(workbench);
  const show = (): Promise<void> => panels.show('runs');
  const shown = () => runs.shown.value;

  scope.own(
    panels.add({
      id: 'runs',
      title: 'Run',
      icon: 'play',
      area: 'bottom',
      order: 10,
      component: () => import('./RunPanel.vue'),
    }),
  );
  scope.own(toolbar.add({ id: 'runs', component: () => import('./RunButton.vue') }));
  scope.own(commands.add({ id: 'runs.show', title: 'Show Runs', menu: 'view', run: show }));

  const entries = [
    {
      id: 'runs.start',
      title: 'Run',
      icon: 'play',
      shortcut: ['F5', 'Mod+Enter'],
      enabled: () => runs.canStart.value,
      run: () => runs.start('needed'),
    },
    { id: 'runs.startAll', title: 'Run All Again', enabled: () => runs.canStart.value, run: () => runs.start('all') },
    { id: 'runs.retry', title: 'Retry Failed Runs', enabled: () => runs.canRetry.value, run: () => runs.retry() },
    {
      id: 'runs.pause',
      title: 'Pause the Queue',
      enabled: () => shown()?.phase === 'running' || shown()?.phase === 'paused',
      checked: () => shown()?.phase === 'paused',
      run: () => runs.togglePause(),
    },
    {
      id: 'runs.stop',
      title: 'Stop All Runs',
      icon: 'debug-stop',
      shortcut: 'Shift+F5',
      enabled: () => isActive(shown()),
      run: () => runs.stop(),
    },
    {
      id: 'runs.settings',
      title: 'Launch Settings…',
      enabled: () => runs.launches.draft.value !== undefined,
      run: () => workbench.overlays.show(() => import('./LaunchDialog.vue')).then(() => runs.update()),
    },
  ];
  for (const entry of entries) scope.own(commands.add({ ...entry, menu: 'run' }));

  scope.own(
    commands.add({
      id: 'runs.chooseFile',
      title: 'Show Runs of This File',
      icon: 'play',
      forFile: (path, isFolder) => !isFolder && path.toLowerCase().endsWith('.ini'),
      enabled: () => workbench.editors.activePath.value?.toLowerCase().endsWith('.ini') ?? false,
      run: (path?: string) => Promise.all([runs.chooseFile(path ?? workbench.editors.activePath.value!), show()]),
    }),
  );

  scope.own(
    status.add({
      id: 'runs',
      side: 'left',
      order: 60,
      command: 'runs.show',
      show() {
        const batch = runs.active.value.at(-1);
        if (!batch) return undefined;
        const { total, counts, secondsLeft, phase, launch } = batch;
        const left = secondsLeft === undefined ? '' : `, ${formatDuration(secondsLeft)} left`;
        const text = `${launch.configs.join(', ')}: ${counts.finished} of ${countOf(total, 'run')}${left}`;
        return phase === 'paused' ? { text, icon: 'debug-pause' } : { text, icon: 'loading', spin: true };
      },
    }),
  );
};
