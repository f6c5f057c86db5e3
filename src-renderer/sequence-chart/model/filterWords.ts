import type { EventFilter } from '../../../src-main/contract/eventlog.ts';

const labels: Partial<Record<keyof EventFilter, string>> = {
  fromEvent: 'From event',
  toEvent: 'To event',
  fromTime: 'From time',
  toTime: 'To time',
  moduleNames: 'Module names',
  moduleTypes: 'Module types',
  moduleExpression: 'Module expression',
  messageNames: 'Message names',
  messageClasses: 'Message classes',
  messageIds: 'Message ids',
  encapsulationTreeIds: 'Packets',
  messageExpression: 'Message expression',
};

export const labelOf = (field: keyof EventFilter): string => labels[field] ?? field;

/** Each part of a filter in a few words. */
export function describeFilter({ cone, ...rest }: EventFilter): { field: keyof EventFilter; text: string }[] {
  const parts = Object.entries(rest).map(([key, value]) => {
    const field = key as keyof EventFilter;
    return { field, text: `${labelOf(field)}: ${[value].flat().join(', ')}${key.endsWith('Time') ? ' s' : ''}` };
  });
  if (!cone) return parts;
  const what = !cone.causes ? 'Consequences' : cone.consequences ? 'Causes and consequences' : 'Causes';
  return [{ field: 'cone', text: `${what} of #${cone.event}` }, ...parts];
}
