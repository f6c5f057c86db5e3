import { shallowRef } from 'vue';
import type { OutlineItem, ProjectSymbol, Reference, Target } from '../../../src-main/contract/language.ts';
import type { Command } from '../../workbench/commands.ts';
import type { Workbench } from '../../workbench/index.ts';
import { activeEditor } from '../activeEditor.ts';
import { applyChange } from './applyChange.ts';
import { asked, hasLanguageService, openTarget, serviceFor, symbolIcons } from './client.ts';

/** What the References panel lists. */
export const foundReferences = shallowRef<readonly Reference[]>();

export function flattened(items: readonly OutlineItem[], depth = 0): (OutlineItem & { depth: number })[] {
  return items.flatMap((item) => [{ ...item, depth }, ...flattened(item.children, depth + 1)]);
}

export function languageCommands(workbench: Workbench): Command[] {
  const { backend, documents, editors, notifications, overlays, panels, paths } = workbench;
  const enabled = (): boolean => activeEditor.value !== undefined && hasLanguageService(editors.activePath.value);

  function cursor() {
    const path = editors.activePath.value!;
    const { view } = activeEditor.value!;
    const { from, to } = view.state.selection.main;
    return { path, view, service: serviceFor(workbench, path), file: asked(workbench, path), from, to };
  }

  async function goTo(targets: readonly Target[], otherwise: () => unknown): Promise<unknown> {
    if (targets.length <= 1) return targets.length === 0 ? otherwise() : openTarget(workbench, targets[0]);
    const items = targets.map((target) => ({
      label: `${paths.name(target.file)}:${target.line}`,
      detail: paths.relative(paths.parent(target.file)),
      icon: editors.iconFor(target.file),
      run: () => openTarget(workbench, target),
    }));
    return overlays.pick({ placeholder: 'Choose where to go', items: () => items });
  }

  async function offerFixes(otherwise: string): Promise<void> {
    const { service, file, from, to } = cursor();
    const fixes = await service.fixes(...file, { from, to });
    if (fixes.length === 0) return notifications.info(otherwise);
    const icon = { name: 'lightbulb', tone: 'warning' };
    const items = fixes.map((fix) => ({ label: fix.title, icon, run: () => applyChange(workbench, fix) }));
    return overlays.pick({ placeholder: 'Choose a fix', items: () => items });
  }

  const go = { menu: 'go', group: '5-symbols', enabled } as const;
  const edit = { menu: 'edit', group: '7-code', enabled } as const;
  return [
    {
      ...go,
      id: 'code.definition',
      title: 'Go to Definition',
      shortcut: 'F12',
      async run() {
        const { service, file, from } = cursor();
        await goTo(await service.definitions(...file, from), () =>
          notifications.info('Nothing here is defined in the project.'),
        );
      },
    },
    {
      ...go,
      id: 'code.references',
      title: 'Find References',
      shortcut: 'Shift+F12',
      async run() {
        const { service, file, from } = cursor();
        foundReferences.value = await service.references(...file, from);
        await panels.show('references');
      },
    },
    {
      ...go,
      id: 'code.counterpart',
      title: 'Switch Between NED Type and Class',
      shortcut: 'Alt+O',
      enabled: () =>
        activeEditor.value !== undefined && /\.(ned|m?[jt]s|h|cc|cpp)$/.test(editors.activePath.value ?? ''),
      async run() {
        const { path, file, from } = cursor();
        await goTo(await backend.editing.counterparts(...file, from), () =>
          path.endsWith('.ned')
            ? offerFixes('This type has no class in the project.')
            : notifications.info('No NED type has this class.'),
        );
      },
    },
    {
      ...go,
      id: 'code.symbol',
      title: 'Go to Symbol in File…',
      shortcut: 'Mod+Shift+O',
      async run() {
        const { path, view, service, file } = cursor();
        const items = flattened(await service.outline(...file)).map(
          ({ name, detail, kind, nameSpan: { from, to } }) => ({
            label: name,
            detail,
            icon: symbolIcons[kind],
            run() {
              const line = view.state.doc.lineAt(from);
              return editors.open(path, { line: line.number, column: from - line.from + 1, length: to - from });
            },
          }),
        );
        await overlays.pick({ placeholder: 'Go to a symbol', items: () => items });
      },
    },
    {
      ...go,
      id: 'code.type',
      title: 'Go to Type…',
      shortcut: ['Mod+T', 'Alt+T'],
      enabled: undefined,
      async run() {
        const items = shallowRef<ReturnType<typeof itemOf>[]>();
        const itemOf = ({ name, container, kind, target }: ProjectSymbol) => ({
          label: name,
          detail: `${container} in ${paths.relative(target.file)}`,
          icon: symbolIcons[kind],
          run: () => openTarget(workbench, target),
        });
        await Promise.all([
          overlays.pick({ placeholder: 'Go to a NED or message type', items: () => items.value }),
          backend.editing
            .symbols(documents.buffers(/\.(ned|msg)$/))
            .then((symbols) => (items.value = symbols.map(itemOf))),
        ]);
      },
    },
    {
      ...edit,
      id: 'code.rename',
      title: 'Rename Symbol…',
      shortcut: 'F2',
      async run() {
        const { service, view, file, from } = cursor();
        const span = await service.renamable(...file, from);
        const initial = view.state.sliceDoc(span.from, span.to);
        await overlays.askForName({
          title: `Rename ${initial}`,
          action: 'Rename',
          hint: 'Its uses in other files change too.',
          initial,
          submit: async (name) => applyChange(workbench, await service.rename(...file, from, name)),
        });
        view.focus();
      },
    },
    {
      ...edit,
      id: 'code.fix',
      title: 'Quick Fix…',
      icon: 'lightbulb',
      shortcut: 'Mod+.',
      run: () => offerFixes('There is nothing to fix here.'),
    },
    {
      ...edit,
      id: 'code.format',
      title: 'Format Document',
      shortcut: 'Shift+Alt+F',
      async run() {
        const { path, view, service, file } = cursor();
        const base = view.state.doc.toString();
        await applyChange(workbench, {
          title: 'Format',
          files: [{ path, base, edits: await service.format(...file) }],
        });
      },
    },
  ];
}
