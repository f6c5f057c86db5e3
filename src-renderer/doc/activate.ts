import type { Feature } from '../workbench/index.ts';

const hasPage = (path: string | undefined): boolean => /\.(ned|msg)$/.test(path ?? '');

export const activateDoc: Feature = ({ commands, editors, panels, scope }) => {
  scope.own(
    panels.add({
      id: 'doc',
      title: 'Documentation',
      icon: 'book',
      area: 'center',
      component: () => import('./DocPanel.vue'),
    }),
  );
  scope.own(
    commands.add({
      id: 'doc.show',
      title: 'Show Model Documentation',
      icon: 'book',
      menu: 'view',
      forFile: (path, isFolder) => !isFolder && hasPage(path),
      // The time makes a second request for the same file count as new.
      run: (path = editors.activePath.value) =>
        panels.show('doc', { args: { file: hasPage(path) ? path : undefined, at: Date.now() } }),
    }),
  );
};
