import { nearest } from '../../lang/nearest.ts';
import { compilePattern } from '../../lang/pattern/pattern.ts';
import { classNameOf } from '../className.ts';
import type { ComponentCore } from '../components/componentCore.ts';
import { ModelError } from '../errors.ts';
import { SimTime } from '../time/simTime.ts';
import { getSignalName, type Receiver, type SignalId, type SignalValue, TimestampedValue } from './signal.ts';

const isWhole = (value: SignalValue): boolean => typeof value === 'bigint' || Number.isInteger(value);

const basicTypes = new Map<string, (value: SignalValue) => boolean>([
  ['bool', (value) => typeof value === 'boolean'],
  ['long', isWhole],
  ['int', isWhole],
  ['unsigned long', (value) => isWhole(value) && Number(value) >= 0],
  ['double', (value) => typeof value === 'number'],
  ['simtime_t', (value) => value instanceof SimTime],
  ['string', (value) => typeof value === 'string'],
]);

/** The `type` of the component's `@signal` declaration, or `''` if it gives none. */
export function declaredSignalType(core: ComponentCore, signal: SignalId): string | undefined {
  const name = getSignalName(signal);
  const declarations = core.node.properties.named('signal');
  const declaration =
    declarations.find(({ index }) => index === name) ??
    declarations.find(({ index }) => index !== undefined && compilePattern(index, { dotted: false }).matches(name));
  return declaration && (declaration.value('type') ?? '');
}

/** Under `check-signals`, the first receiver of everything that a component emits. Its state is the declared type. */
export const checkSignal: Receiver<string | undefined> = (type, emitted, source, signal) => {
  const name = getSignalName(signal);
  if (type === undefined) {
    const guess = nearest(
      name,
      source.node.properties.named('signal').map(({ index }) => index ?? ''),
    );
    const advice = guess ? `Did you mean "${guess}"?` : `Add @signal[${name}] to it.`;
    throw new ModelError(`${source.node.type.qualifiedName} does not declare the signal "${name}". ${advice}`);
  }
  const value = emitted instanceof TimestampedValue ? (emitted as TimestampedValue).value : emitted;
  if (type === '' || (basicTypes.get(type)?.(value) ?? isInstance(value, type))) return;
  const actual =
    typeof value === 'object' && value ? `a ${classNameOf(value)}` : `the ${typeof value} ${String(value)}`;
  throw new ModelError(`The signal "${name}" is declared with type=${type}, but ${actual} was emitted.`);
};

function isInstance(value: SignalValue, type: string): boolean {
  if (value === null || value === undefined) return type.endsWith('?');
  const name = type.replace(/^.*::|\?$/g, '');
  if (typeof value !== 'object') return false;
  for (let level: object | null = value; level; level = Object.getPrototypeOf(level) as object | null) {
    if (name === classNameOf(level) || name === `c${classNameOf(level)}`) return true;
  }
  return false;
}
