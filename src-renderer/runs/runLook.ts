import type { RunState } from '../../src-main/contract/runsStatus.ts';

export const stateLooks: Record<RunState, { name: string; tone: string; spin?: boolean }> = {
  unchecked: { name: 'ellipsis', tone: 'text-faint' },
  missing: { name: 'circle-large-outline', tone: 'text-faint' },
  outdated: { name: 'history', tone: 'warning' },
  queued: { name: 'watch', tone: 'text-muted' },
  running: { name: 'loading', tone: 'accent', spin: true },
  finished: { name: 'pass', tone: 'success' },
  failed: { name: 'error', tone: 'error' },
  stopped: { name: 'stop-circle', tone: 'text-muted' },
};

export const compactNumber = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 }).format;

export const shortTime = (seconds: string): string => `${Number(Number(seconds).toPrecision(6))} s`;
