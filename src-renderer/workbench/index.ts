export type { Backend } from './backend.ts';
export { chooseFolder } from './chooseFolder.ts';
export type { OpenRequest } from './editors.ts';
export { messageOf } from './notifications.ts';
export { default as FormDialog } from './shell/FormDialog.vue';
export type { ThemeColors } from './theme.ts';
export { useView } from './view.ts';
export { type Feature, useWorkbench, type Workbench } from './workbench.ts';
