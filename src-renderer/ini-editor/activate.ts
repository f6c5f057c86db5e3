import type { Feature } from '../workbench/index.ts';

export const activateIniEditor: Feature = ({ editors, scope }) => {
  const component = () => import('./IniEditor.vue');
  scope.own(
    editors.add({
      id: 'ini',
      title: 'Configuration',
      suffixes: ['.ini'],
      icon: 'settings',
      tone: 'series-2',
      component,
    }),
  );
};
