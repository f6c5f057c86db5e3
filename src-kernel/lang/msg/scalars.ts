/** A built-in type of a field. An integer type has a width. */
export interface Scalar {
  readonly kind: 'integer' | 'float' | 'double' | 'bool' | 'string' | 'time';
  readonly bits?: number;
  readonly isSigned?: boolean;
}

const integer = (bits: number, isSigned: boolean): Scalar => ({ kind: 'integer', bits, isSigned });

export const INT = integer(32, true);

const scalars = new Map<string, Scalar>([
  ['bool', { kind: 'bool' }],
  ['float', { kind: 'float' }],
  ['double', { kind: 'double' }],
  ['long double', { kind: 'double' }],
  ['string', { kind: 'string' }],
  ['std::string', { kind: 'string' }],
  ['simtime_t', { kind: 'time' }],
  ['SimTime', { kind: 'time' }],
  ['unsigned', integer(32, false)],
  ['size_t', integer(64, false)],
  ['msgid_t', integer(64, true)],
  ['txid_t', integer(64, true)],
]);

const widths = { char: 8, short: 16, 'short int': 16, int: 32, long: 64, 'long int': 64, 'long long': 64 };
for (const [name, bits] of Object.entries(widths)) {
  scalars.set(name, integer(bits, true)).set(`unsigned ${name}`, integer(bits, false));
  for (const suffix of ['', '_t'])
    scalars.set(`int${bits}${suffix}`, integer(bits, true)).set(`uint${bits}${suffix}`, integer(bits, false));
}

export const scalarNames: readonly string[] = [...scalars.keys()];

export function scalarNamed(name: string): Scalar | undefined {
  return scalars.get(name.replace(/^(?:::)?(?:omnetpp::)?/, ''));
}
