import type { Severity } from '../../src-kernel/lang/diagnostic.ts';
import { countOf } from '../ui/index.ts';
import type { Feature } from '../workbench/index.ts';
import { keepChecking } from './liveCheck.ts';
import { keepCheckingScripts } from './scriptCheck.ts';

export const activateProblems: Feature = (workbench) => {
  const { commands, panels, problems, scope, status } = workbench;
  const component = () => import('./ProblemsPanel.vue');
  const badge = (): number | undefined => problems.all.value.length || undefined;
  scope.own(
    panels.add({ id: 'problems', title: 'Problems', icon: 'warning', area: 'bottom', order: 60, badge, component }),
  );
  scope.own(
    commands.add({
      id: 'problems.show',
      title: 'Problems',
      icon: 'warning',
      shortcut: 'Mod+Shift+M',
      menu: 'view',
      group: '3-panels',
      run: () => panels.show('problems'),
    }),
  );
  for (const severity of ['error', 'warning'] satisfies Severity[]) {
    const show = () => {
      const count = problems.all.value.filter((diagnostic) => diagnostic.severity === severity).length;
      return {
        text: String(count),
        icon: severity,
        tone: count > 0 ? severity : undefined,
        tooltip: countOf(count, severity),
      };
    };
    scope.own(status.add({ id: `${severity}s`, side: 'left', order: 10, command: 'problems.show', show }));
  }
  const checking = () => (problems.hasReport.value ? undefined : { text: 'Checking…', icon: 'loading', spin: true });
  scope.own(status.add({ id: 'checking', side: 'left', order: 11, show: checking }));
  keepChecking(workbench);
  keepCheckingScripts(workbench);
};
