// Entries in plain words.
import type { Fields } from '../contract/eventlogTypes.ts';
import type { Entry } from './entry.ts';

/** `get` gives a field, and `module` the path of the module whose id is in a field. */
type Phrase = (get: (field: string) => string, module: (field: string) => string) => string;

const message = (get: (field: string) => string): string =>
  (get('n') || `message ${get('id')}`) + (get('c') ? ` (${get('c')})` : '');

const delays = (get: (field: string) => string): string =>
  (get('pd') ? `, delay ${get('pd')} s` : '') + (get('td') ? `, duration ${get('td')} s` : '');

const phrasesByCodes: Readonly<Record<string, Phrase>> = {
  SB: (get) => `Run ${get('rid')} begins`,
  SE: (get) => `The run ${get('e') === '1' ? 'fails' : 'ends'}: ${get('m')}`,
  BU: (get, module) => `${module('id')} shows the bubble "${get('txt')}"`,
  'MB CMB': (get, module) => `Call ${get('m')} on ${module('tm')}`,
  'ME CME': () => 'Return',
  MC: (get, module) => `Create module ${module('id')} (${get('t') || get('c')})`,
  MD: (_, module) => `Delete module ${module('id')}`,
  MR: (_, module) => `Move a module into ${module('p')}`,
  GC: (get, module) => `Create gate ${module('m')}.${get('n')}${get('i') ? `[${get('i')}]` : ''}`,
  GD: (get, module) => `Delete gate ${get('g')} of ${module('m')}`,
  CC: (_, module) => `Connect ${module('sm')} to ${module('dm')}`,
  CD: (get, module) => `Disconnect gate ${get('sg')} of ${module('sm')}`,
  'MS MDC': (get, module) => `Display ${module('id')} as "${get('d')}"`,
  'CS CDC': (get, module) => `Display a connection from ${module('sm')} as "${get('d')}"`,
  GDC: (get, module) => `Display a gate of ${module('m')} as "${get('d')}"`,
  EDC: (get) => `Display message ${get('id')} as "${get('d')}"`,
  BS: (get) => `Begin sending ${message(get)}`,
  ES: (get) => `It will arrive at ${get('at') || get('t')} s`,
  SH: (get, module) => `Leave ${module('sm')}${delays(get)}${get('d') === '1' ? ', and be discarded' : ''}`,
  SD: (get, module) => `Go directly to ${module('dm')}${delays(get)}`,
  CE: (get) => `Cancel ${message(get)}`,
  CM: (get) => `Create ${message(get)}`,
  CL: (get) => `Copy ${message(get)}`,
  DM: (get) => `Delete ${message(get)}`,
  EN: (get) => `Encapsulate message ${get('cid')} in message ${get('id')}`,
  DE: (get) => `Decapsulate message ${get('cid')} from message ${get('id')}`,
  KF: () => 'Keyframe',
  S: () => 'Snapshot',
  I: () => 'Index',
};
const phrases = new Map(
  Object.entries(phrasesByCodes).flatMap(([codes, phrase]) => codes.split(' ').map((code) => [code, phrase] as const)),
);

/** Undefined for an entry that is best shown as it is. */
export function describeEntry({ code, fields }: Entry, modulePath: (id: number) => string): string | undefined {
  const get = (field: string): string => fields.get(field) ?? '';
  return phrases.get(code)?.(get, (field) => modulePath(Number(get(field))));
}

/** A whole send in one line: its `BS` entry, and those after it up to `ES`. */
export function describeSend([begin, ...rest]: readonly Entry[], modulePath: (id: number) => string): string {
  const name = message((field) => begin.fields.get(field) ?? '');
  const end = rest.find(({ code }) => code === 'ES')?.fields;
  const direct = rest.find(({ code }) => code === 'SD')?.fields;
  if (!end) return `Send ${name}, which does not arrive`;
  const arrival = end.get('at') ?? end.get('t');
  if (rest.length === 1) return `Schedule ${name} for ${arrival} s`;
  return `Send ${name}${direct ? ` directly to ${modulePath(Number(direct.get('dm')))}` : ''}, arriving at ${arrival} s`;
}

const messageLabels: readonly (readonly [code: string, label: string, unit?: string])[] = [
  ['c', 'Class'],
  ['id', 'Id'],
  ['tid', 'Tree id'],
  ['eid', 'Encapsulation id'],
  ['etid', 'Encapsulation tree id'],
  ['k', 'Kind'],
  ['p', 'Priority'],
  ['l', 'Length', ' bits'],
  ['er', 'Bit error'],
  ['d', 'Contents'],
];

/** What the entries of a send, or any other one about a message, tell of it. Ids that repeat its own are left out. */
export function messageFields([first, ...rest]: readonly Entry[]): Fields {
  const fields: [string, string][] = [];
  for (const [code, label, unit = ''] of messageLabels) {
    const value = first.fields.get(code);
    const repeatsId = code !== 'id' && code.endsWith('id') && value === first.fields.get('id');
    if (value && !repeatsId) fields.push([label, code === 'er' ? 'yes' : value.trim() + unit]);
  }
  for (const entry of rest) {
    const [delay, duration, arrival] = ['pd', 'td', entry.fields.has('at') ? 'at' : 't'].map((f) =>
      entry.fields.get(f),
    );
    if (delay) fields.push(['Propagation', `${delay} s`]);
    if (duration) fields.push(['Transmission', `${duration} s`]);
    if (arrival) fields.push(['Arrival', `${arrival} s`]);
  }
  return fields;
}
