import { countOf } from '../../../src-kernel/lang/plural.ts';
import type { ArrowKind, ArrowOutcome, ChartArrow } from '../../../src-main/contract/eventlogTypes.ts';

export const kindWords: Readonly<Record<ArrowKind, string>> = {
  self: 'Self-message',
  send: 'Send',
  direct: 'Direct send',
  reuse: 'Reuse',
  call: 'Method call',
};

const outcomeWords: Readonly<Record<ArrowOutcome, string>> = {
  delivered: '',
  cancelled: 'cancelled',
  lost: 'lost',
  unrecorded: 'its arrival is not recorded',
  pending: 'on its way where the log ends',
};

/** Such as `Send frame, from #4 to #9`. */
export function describeArrow({ kind, name, from, to, outcome, hiddenEvents }: ChartArrow): string {
  const start = from.event === undefined ? 'from an event that is not recorded' : `from #${from.event}`;
  return [
    `${kindWords[kind]} ${name}`.trim(),
    kind === 'call' ? `in #${from.event}` : start + (to.event === undefined ? '' : ` to #${to.event}`),
    hiddenEvents > 0 ? `through ${countOf(hiddenEvents, 'hidden event')}` : outcomeWords[outcome],
  ]
    .filter(Boolean)
    .join(', ');
}
