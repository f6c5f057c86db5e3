import type { Command } from '../workbench/commands.ts';
import type { Editor } from '../workbench/editors.ts';
import type { Feature } from '../workbench/index.ts';
import type { Panel } from '../workbench/panels.ts';
import type { StatusItem } from '../workbench/workbench.ts';
import { activeEditor } from './activeEditor.ts';
import { activeDocument, documentCommands, superviseDocuments } from './documentCommands.ts';
import { languageCommands } from './language/commands.ts';

const component = () => import('./TextEditor.vue');
const textEditors: Editor[] = [
  { id: 'text', title: 'Text', suffixes: [''], icon: 'file', component },
  { id: 'msg', title: 'Messages', suffixes: ['.msg'], icon: 'mail', tone: 'series-4', component },
  { id: 'code', title: 'Code', suffixes: ['.ts', '.mts', '.js', '.mjs'], icon: 'code', tone: 'series-1', component },
];

const languagePanels: Panel[] = [
  {
    id: 'outline',
    title: 'Outline',
    icon: 'list-tree',
    area: 'left',
    order: 30,
    component: () => import('./language/OutlinePanel.vue'),
  },
  {
    id: 'references',
    title: 'References',
    icon: 'references',
    area: 'bottom',
    order: 70,
    component: () => import('./language/ReferencesPanel.vue'),
  },
];

const lineEndNames = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' };
const encodingNames = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Windows-1252',
};

function textCommand(name: 'openSearchPanel' | 'toggleComment', command: Omit<Command, 'run'>): Command {
  return {
    ...command,
    menu: 'edit',
    enabled: () => activeEditor.value !== undefined,
    run: async () => (await import('./setup.ts'))[name](activeEditor.value!.view),
  };
}

export const activateTextEditor: Feature = (workbench) => {
  const { commands, editors, panels, scope, status } = workbench;
  const statusItems: StatusItem[] = [
    {
      id: 'cursor',
      side: 'right',
      order: 70,
      command: 'go.line',
      show: () => activeEditor.value && { text: `Ln ${activeEditor.value.line}, Col ${activeEditor.value.column}` },
    },
    {
      id: 'format',
      side: 'right',
      order: 80,
      show() {
        const format = activeDocument(workbench)?.format.value;
        if (!format) return undefined;
        const encoding = encodingNames[format.encoding] + (format.byteOrderMark ? ' with BOM' : '');
        return {
          text: `${encoding} · ${lineEndNames[format.lineEnd]}`,
          tooltip: 'Encoding and line ends, kept on saving',
        };
      },
    },
  ];
  const all = [
    ...documentCommands(workbench),
    ...languageCommands(workbench),
    textCommand('openSearchPanel', { id: 'edit.find', title: 'Find and Replace', shortcut: 'Mod+F', group: '5-find' }),
    textCommand('toggleComment', { id: 'edit.comment', title: 'Toggle Comment', shortcut: 'Mod+/', group: '7-code' }),
  ];
  for (const editor of textEditors) scope.own(editors.add(editor));
  for (const panel of languagePanels) {
    const { id, title, icon } = panel;
    scope.own(panels.add(panel));
    scope.own(
      commands.add({ id: `${id}.show`, title, icon, menu: 'view', group: '3-panels', run: () => panels.show(id) }),
    );
  }
  for (const item of statusItems) scope.own(status.add(item));
  for (const command of all) scope.own(commands.add(command));
  superviseDocuments(workbench);
};
