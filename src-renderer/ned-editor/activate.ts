import type { Feature } from '../workbench/index.ts';

export const activateNedEditor: Feature = ({ editors, scope }) => {
  const component = () => import('./NedEditor.vue');
  scope.own(
    editors.add({ id: 'ned', title: 'NED', suffixes: ['.ned'], icon: 'type-hierarchy', tone: 'series-3', component }),
  );
};
