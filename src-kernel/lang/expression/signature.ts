/** A `quantity` is a number with any unit, and an `intquantity` a whole one; `int` and `double` take none. */
export type SignatureType =
  'bool' | 'int' | 'double' | 'quantity' | 'intquantity' | 'string' | 'xml' | 'object' | 'any';

export interface FunctionParameter {
  readonly type: SignatureType;
  readonly name: string;
  readonly isOptional: boolean;
}

export interface Signature {
  readonly text: string;
  readonly name: string;
  readonly returns: SignatureType;
  readonly parameters: readonly FunctionParameter[];
  /** Any number of further arguments may follow. */
  readonly isVariadic: boolean;
}

const TYPED_NAME = /^\s*(bool|int|long|double|quantity|intquantity|string|xml|object|any)\s+([A-Za-z_]\w*)\s*(\??)\s*$/;

/** Reads the manual's notation, such as `quantity uniform(quantity a, quantity b, int rng?)`. */
export function parseSignature(text: string): Signature {
  const malformed = (): Error =>
    new SyntaxError(`"${text}" is not a function signature such as "quantity delay(double load, int hops?)".`);
  const typedName = (part: string): FunctionParameter => {
    const match = TYPED_NAME.exec(part);
    if (!match) throw malformed();
    return { type: match[1].replace('long', 'int') as SignatureType, name: match[2], isOptional: match[3] === '?' };
  };
  const match = /^([^(?]*)\((.*)\)\s*$/s.exec(text);
  if (!match) throw malformed();
  const parts = match[2].trim() === '' ? [] : match[2].split(',');
  const isVariadic = parts.at(-1)?.trim() === '...';
  const parameters = (isVariadic ? parts.slice(0, -1) : parts).map(typedName);
  if (parameters.some((parameter, i) => !parameter.isOptional && parameters[i - 1]?.isOptional)) throw malformed();
  const { type, name } = typedName(match[1]);
  return { text, name, returns: type, parameters, isVariadic };
}
