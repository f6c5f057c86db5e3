import { declaredNames } from '../className.ts';

/** One field of a .msg definition. That of a struct has no methods, and an abstract one has no storage. */
export interface GeneratedField {
  readonly name: string;
  readonly type: string;
  readonly storage?: string;
  readonly getter?: string;
  readonly setter?: string;
  readonly sizeGetter?: string;
  readonly sizeSetter?: string;
  readonly remover?: string;
  readonly properties?: Readonly<Record<string, string>>;
  readonly enumName?: string;
  readonly enumMembers?: readonly (readonly [name: string, value: number])[];
}

export interface ClassDescription {
  readonly name: string;
  readonly properties: Readonly<Record<string, string>>;
  readonly fields: readonly GeneratedField[];
}

interface AnyClass {
  readonly prototype: object;
}

type Details = [name: string, properties: Record<string, string>, listFields: () => GeneratedField[]];

const byPrototype = new WeakMap<object, ClassDescription>();
const waiting: [() => AnyClass | undefined, Details][] = [];

export function describe(described: AnyClass, ...details: Details): void {
  declaredNames.set(described, details[0]);
  register(described, details);
}

/** For a class of the user's, whose file may import the generated one and so is not ready yet. */
export function describeLater(described: () => AnyClass | undefined, ...details: Details): void {
  waiting.push([described, details]);
}

function register({ prototype }: AnyClass, [name, properties, listFields]: Details): void {
  let fields: GeneratedField[] | undefined;
  byPrototype.set(prototype, {
    name,
    properties,
    get fields() {
      return (fields ??= listFields());
    },
  });
}

/** Of the object's class and its bases, the most basic first. */
export function descriptionsOf(object: object): ClassDescription[] {
  for (const [described, details] of waiting.splice(0)) {
    const found = described();
    if (found?.prototype) register(found, details);
  }
  const found: ClassDescription[] = [];
  for (let each: object | null = object; (each = Object.getPrototypeOf(each) as object | null);)
    if (byPrototype.has(each)) found.unshift(byPrototype.get(each)!);
  return found;
}
