import { format } from 'node:util';
import { active } from './active.ts';

/**
 * Writes a line to the model's log: ``ev`sent ${job.getName()}` `` or `ev('sent', job)`. While nothing reads the log,
 * no text is put together.
 */
export function ev(...values: unknown[]): void {
  const observer = active.engine?.observer;
  if (!observer?.readsLog) return;
  const [first, ...rest] = values;
  const isTemplate = Array.isArray(first) && 'raw' in first;
  const text = isTemplate ? String.raw({ raw: first }, ...rest.map(show)) : values.map(show).join(' ');
  for (const line of text.replace(/\n$/, '').split('\n')) observer.logged(line);
}

/** True while nothing reads the log, so that costly preparations for it can be skipped. */
ev.isDisabled = (): boolean => !active.engine?.observer?.readsLog;

function show(value: unknown): string {
  const { toString } = Object.prototype;
  return typeof value === 'object' && (value?.toString ?? toString) === toString ? format(value) : String(value);
}
