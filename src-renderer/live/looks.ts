import type { Breakpoint, ItemKind, LiveStatus } from '../../src-main/contract/live.ts';

interface Look {
  readonly icon: string;
  readonly tone: string;
}

const modeNames = { animated: 'Running', fast: 'Running fast', express: 'Running express' };

export function phaseLook({ phase, mode, breakpoint }: LiveStatus): Look & { label: string; spin?: boolean } {
  if (phase === 'running') return { label: modeNames[mode!], icon: 'play', tone: 'success' };
  if (phase === 'paused' && breakpoint !== undefined)
    return { label: 'At a breakpoint', icon: 'debug-breakpoint', tone: 'error' };
  return {
    starting: { label: 'Starting', icon: 'loading', tone: 'text-muted', spin: true },
    asking: { label: 'Needs a value', icon: 'question', tone: 'warning' },
    paused: { label: 'Paused', icon: 'debug-pause', tone: 'accent' },
    replaying: { label: 'Replaying', icon: 'loading', tone: 'accent', spin: true },
    finished: { label: 'Finished', icon: 'pass', tone: 'success' },
    failed: { label: 'Failed', icon: 'error', tone: 'error' },
  }[phase];
}

export const itemLooks: Record<ItemKind, Look | undefined> = {
  group: undefined,
  module: { icon: 'symbol-method', tone: 'series-1' },
  compound: { icon: 'type-hierarchy-sub', tone: 'series-1' },
  channel: { icon: 'arrow-both', tone: 'series-3' },
  gate: { icon: 'plug', tone: 'text-muted' },
  parameter: { icon: 'settings', tone: 'series-7' },
  message: { icon: 'mail', tone: 'series-5' },
  queue: { icon: 'layers', tone: 'series-2' },
  statistic: { icon: 'graph', tone: 'series-3' },
  signal: { icon: 'pulse', tone: 'series-4' },
  object: { icon: 'json', tone: 'text-muted' },
  value: { icon: 'symbol-variable', tone: 'text-muted' },
};

/** Messages take one of eight colours by their kind. Kind 0 has the one that stands out most among modules. */
export const kindColor = (kind: number): string => `var(--series-${((((kind + 4) % 8) + 8) % 8) + 1})`;

export const formatCount = (count: number): string => count.toLocaleString('en-US');

export function formatDelay(seconds: number): string {
  if (seconds === 0) return 'now';
  const step = Math.max(-6, Math.min(0, Math.floor(Math.log10(seconds) / 3 + 1e-9)));
  return `+${Number((seconds / 1000 ** step).toPrecision(4))} ${['s', 'ms', 'µs', 'ns', 'ps', 'fs', 'as'][-step]}`;
}

/** Everything is inside the network, so its name tells nothing. */
export const shortPath = (path: string): string => path.slice(path.indexOf('.') + 1);

export function describeBreakpoint(breakpoint: Breakpoint): string {
  const { module } = breakpoint;
  if (breakpoint.kind === 'module') return `Before each event in ${module}`;
  if (breakpoint.kind === 'message')
    return `Before a message named ${breakpoint.name} arrives${module && ` in ${module}`}`;
  const { name, comparison, value } = breakpoint;
  return `After ${module || 'any module'} emits ${name}${comparison === 'any' ? '' : ` ${comparison} ${value}`}`;
}
