import { patternFor } from '../../src-kernel/lang/pattern/pattern.ts';
import type { ItemRow, Ref } from '../../src-main/contract/live.ts';
import type { MenuEntry } from '../ui/index.ts';
import { type Live, messageRef, moduleRef } from './live.ts';

function inspectItem(live: Live, ref: Ref): MenuEntry {
  return { label: 'Inspect', icon: 'inspect', run: () => live.select(ref) };
}

export function moduleMenu(live: Live, id: number, path: string, isCompound: boolean): MenuEntry[] {
  return [
    inspectItem(live, moduleRef(id)),
    ...(isCompound ? [{ label: 'Look Inside', icon: 'type-hierarchy-sub', run: () => (live.level.value = id) }] : []),
    { label: 'Show Its Log', icon: 'output', run: () => live.showLogOf(path) },
    'separator',
    {
      label: 'Run Until Its Next Event',
      icon: 'debug-step-into',
      disabled: !live.canGoOn.value,
      run: () => live.run('fast', { module: path }),
    },
    {
      label: live.breakpointOn(path) ? 'Remove Breakpoint' : 'Add Breakpoint',
      icon: 'debug-breakpoint',
      run: () => live.toggleBreakpointOn(path),
    },
  ];
}

export function messageMenu(live: Live, messageId: number, name: string): MenuEntry[] {
  return [
    inspectItem(live, messageRef(messageId)),
    'separator',
    {
      label: 'Run Until It Arrives',
      icon: 'debug-step-into',
      disabled: !live.canGoOn.value,
      run: () => live.run('fast', { messageId }),
    },
    {
      label: 'Add Breakpoint on Its Name…',
      icon: 'debug-breakpoint',
      run: () => live.editBreakpoint({ kind: 'message', name: patternFor(name), module: '', isEnabled: true }),
    },
  ];
}

export function breakOnSignal(live: Live, name: string, module: string): Promise<void> {
  return live.editBreakpoint({ kind: 'signal', name, module, comparison: '>', value: 0, isEnabled: true });
}

export function eventMenu(live: Live, event: number): MenuEntry[] {
  return [
    { label: `Go Back to Before Event #${event}`, icon: 'history', disabled: event === 0, run: () => live.goTo(event) },
    { label: `Go to After Event #${event}`, run: () => live.goTo(event + 1) },
  ];
}

export function itemMenu(live: Live, { kind, ref, name, path, moduleId, value }: ItemRow): MenuEntry[] {
  if (kind === 'module' || kind === 'compound') return moduleMenu(live, moduleId!, path!, kind === 'compound');
  // A message's value begins with its name, while the row may be named after the field that holds it.
  if (kind === 'message')
    return messageMenu(live, Number(ref[1]), JSON.parse(/^"(?:[^"\\]|\\.)*"/.exec(value)?.[0] ?? '""') as string);
  if (kind === 'signal') {
    return [
      { label: 'Chart', icon: 'graph-line', run: () => live.chart(name, path!) },
      { label: 'Add Breakpoint on Its Value…', icon: 'debug-breakpoint', run: () => breakOnSignal(live, name, path!) },
    ];
  }
  return [
    inspectItem(live, ref),
    { label: 'Copy Value', icon: 'copy', run: () => navigator.clipboard.writeText(value) },
  ];
}
