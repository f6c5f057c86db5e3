import type { Feature } from '../workbench/index.ts';
import { testsOf } from './tests.ts';

export const activateTesting: Feature = (workbench) => {
  const { commands, editors, panels, scope } = workbench;
  const tests = testsOf(workbench);
  const show = (): Promise<void> => panels.show('tests');
  const isIdle = (): boolean => !tests.isRunning.value;
  const isTestFile = (path = ''): boolean => /(\.test|(fingerprint|smoke).*\.csv)$/i.test(path);
  const badge = (): number | undefined => tests.faulty.value.length || undefined;
  const component = () => import('./TestsPanel.vue');
  scope.own(panels.add({ id: 'tests', title: 'Tests', icon: 'beaker', area: 'bottom', order: 70, badge, component }));
  scope.own(
    commands.add({ id: 'tests.show', title: 'Show Tests', icon: 'beaker', menu: 'view', group: '3-panels', run: show }),
  );

  const entries = [
    {
      id: 'tests.runAll',
      title: 'Run All Tests',
      icon: 'run-all',
      enabled: isIdle,
      run: () => Promise.all([show(), tests.runWhere(() => true)]),
    },
    {
      id: 'tests.runFile',
      title: 'Run Tests of This File',
      icon: 'beaker',
      forFile: (path: string, isFolder: boolean) => !isFolder && isTestFile(path),
      enabled: () => isIdle() && isTestFile(editors.activePath.value),
      run: (path = editors.activePath.value) =>
        Promise.all([show(), tests.runWhere(({ place }) => place.file === path)]),
    },
    {
      id: 'tests.runFailed',
      title: 'Run Failed Tests',
      enabled: () => isIdle() && tests.faulty.value.length > 0,
      run: () => tests.run(tests.faulty.value),
    },
    {
      id: 'tests.addFingerprints',
      title: 'Record Fingerprints…',
      enabled: isIdle,
      run: () => show().then(() => tests.addFingerprints()),
    },
    { id: 'tests.stop', title: 'Stop Tests', enabled: () => !isIdle(), run: () => workbench.backend.tests.stop() },
  ];
  for (const entry of entries) scope.own(commands.add({ ...entry, menu: 'run', group: 'tests' }));
};
