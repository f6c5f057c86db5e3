import { watch } from 'vue';
import type { RunRow } from '../../src-main/contract/runsStatus.ts';
import { runsOf } from '../runs/runs.ts';
import type { Command } from '../workbench/commands.ts';
import type { Edge } from '../workbench/dock.ts';
import type { Feature, Workbench } from '../workbench/index.ts';
import { liveOf } from './live.ts';
import { phaseLook } from './looks.ts';

const TAB_ID = 'panel:live';
const MOST_OFFERED_RUNS = 500;
/** In a narrower window the file tree has to make room too. */
const ROOMY_WIDTH = 1700;

/** Watches `row` of the Run panel's launch, or else the run that the user picks. */
async function start(workbench: Workbench, row?: RunRow): Promise<void> {
  const { backend, documents, overlays, panels } = workbench;
  const runs = runsOf(workbench);
  await documents.saveAll();
  const launch = await runs.launches.checked();
  if (!launch) return;
  if (row) {
    await liveOf(workbench).start(launch, row.config, row.runNumber);
    return panels.show('live');
  }
  await runs.update();
  if (!runs.shown.value) throw runs.fault.value;
  const rows = await backend.runs.rows(runs.shown.value.id, 0, MOST_OFFERED_RUNS);
  if (rows.length === 1) return start(workbench, rows[0]);
  const items = rows.map((each) => ({
    label: `${each.config} #${each.runNumber}`,
    detail: Object.entries(each.variables)
      .map((pair) => pair.join('='))
      .join(', '),
    run: () => start(workbench, each),
  }));
  await overlays.pick({ placeholder: 'The run to watch', items: () => items });
}

/** The view has panes of its own, so the workbench's step aside while it is open. Closing it ends the run. */
function followTab(workbench: Workbench): () => void {
  const { backend, dock, storage } = workbench;
  const hidden = storage.ref<Edge[]>('live.hiddenEdges', []);
  return watch(
    () => dock.tabs.value.some(({ id }) => id === TAB_ID),
    (isOpen) => {
      if (isOpen && hidden.value.length > 0) return;
      const crowding: Edge[] = innerWidth < ROOMY_WIDTH ? ['left', 'bottom'] : ['bottom'];
      const edges = isOpen ? crowding.filter((edge) => dock.visibleEdges[edge]) : hidden.value;
      hidden.value = isOpen ? edges : [];
      for (const edge of edges) dock.showEdge(edge, !isOpen);
      if (!isOpen) liveOf(workbench).attempt(backend.live.close());
    },
  );
}

export const activateLive: Feature = (workbench) => {
  const { commands, dock, documents, editors, overlays, panels, scope, status } = workbench;
  const live = liveOf(workbench);
  const { service, canGoOn, canGoBack, isMoving } = live;
  const isShown = (): boolean => dock.currentTab.value?.id === TAB_ID;
  const exists = (): boolean => live.status.value !== undefined;

  scope.own(
    panels.add({
      id: 'live',
      title: 'Live',
      icon: 'debug-alt',
      area: 'center',
      component: () => import('./LiveView.vue'),
    }),
  );
  scope.own(followTab(workbench));
  scope.own(commands.add({ id: 'live.show', run: () => panels.show('live') }));
  scope.own(
    commands.add({
      id: 'live.start',
      title: 'Watch Live',
      icon: 'debug-alt',
      shortcut: 'Mod+F5',
      menu: 'run',
      group: 'live',
      enabled: () => runsOf(workbench).launches.draft.value !== undefined,
      run: (row?: RunRow) => start(workbench, row),
    }),
  );

  async function showSequenceChart(): Promise<void> {
    await editors.open(live.status.value!.eventLog!, { beside: true, keepFocus: true, args: { follows: true } });
    await panels.show('live');
  }

  const [goesOn, goesBack] = [() => canGoOn.value, () => canGoBack.value];
  const controls: [
    name: string,
    title: string,
    icon: string,
    enabled: () => boolean,
    run: () => Promise<unknown>,
    shortcut?: string,
  ][] = [
    ['step', 'Step', 'debug-step-over', goesOn, () => service.step(), 'F4'],
    ['stepBack', 'Step Back', 'debug-step-back', goesBack, () => service.stepBack(), 'Shift+F4'],
    // In the view, F5 must not start a batch, even when the run has ended.
    ['run', 'Run with Animation', 'play', () => isShown() && exists(), () => service.run('animated'), 'F5'],
    ['fast', 'Run Fast', 'debug-continue', goesOn, () => service.run('fast'), 'F6'],
    ['express', 'Run Express', 'run-all', goesOn, () => service.run('express'), 'F7'],
    ['pause', 'Pause', 'debug-pause', () => isMoving.value, () => service.pause(), 'F8'],
    ['runBack', 'Run Back to a Breakpoint', 'debug-reverse-continue', goesBack, () => service.runBack(), 'Shift+F6'],
    ['until', 'Run Until…', 'debug-step-into', goesOn, () => overlays.show(() => import('./UntilDialog.vue'))],
    [
      'goTo',
      'Go to Event…',
      'history',
      () => goesOn() || goesBack(),
      () => overlays.show(() => import('./GoToDialog.vue')),
    ],
    ['finish', 'Finish', 'debug-stop', goesOn, () => service.finish()],
    [
      'restart',
      'Restart',
      'debug-restart',
      exists,
      () => documents.saveAll().then(() => service.restart()),
      'Mod+Shift+F5',
    ],
    [
      'snapshot',
      'Take a Snapshot',
      'device-camera',
      () => goesOn() || goesBack(),
      async () => editors.open(await service.snapshot()),
    ],
    [
      'logEvents',
      'Record an Event Log',
      'record',
      goesOn,
      () => service.logEvents(!live.status.value!.isLoggingEvents),
    ],
    [
      'sequenceChart',
      'Show the Sequence Chart',
      'git-compare',
      () => live.status.value?.eventLog !== undefined,
      showSequenceChart,
    ],
  ];
  for (const [name, title, icon, enabled, run, shortcut] of controls) {
    const command: Command = {
      id: `live.${name}`,
      title: `Live: ${title}`,
      icon,
      shortcut,
      enabled,
      run: () => live.attempt(run()),
    };
    scope.own(commands.add(command));
  }

  scope.own(
    status.add({
      id: 'live',
      side: 'left',
      order: 61,
      command: 'live.show',
      show() {
        if (!live.status.value) return undefined;
        const { config, runNumber } = live.status.value;
        const { label, icon, spin } = phaseLook(live.status.value);
        return { text: `Live ${config} #${runNumber}: ${label}`, icon, spin };
      },
    }),
  );
};
