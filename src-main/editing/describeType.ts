import type { NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { TypeDescription } from '../contract/diagram.ts';
import { diagramOf } from './diagramOf.ts';
import { displayOf, sourceOf, textOf } from './nedText.ts';
import { StaticValues } from './staticValues.ts';

/** What the NED editor shows of a type, inherited parts included. */
export function describeType(type: NedType): TypeDescription {
  const values = new StaticValues(type);
  return {
    name: type.enclosing ? `${type.enclosing.name}.${type.name}` : type.name,
    keyword: type.decl.keyword,
    bases: type.decl.extends.map(({ text }) => text),
    display: displayOf(type, undefined, values),
    source: sourceOf(type, type.decl),
    params: type.params.map(({ name, type: valueType, isVolatile, unit, assignments, owner, decl }) => {
      const last = assignments.at(-1);
      return {
        name,
        type: `${isVolatile ? 'volatile ' : ''}${valueType}${unit ? ` (${unit})` : ''}`,
        value: last && textOf(last.owner, last.decl.value!),
        isInherited: owner !== type,
        source: sourceOf(owner, decl.name),
      };
    }),
    gates: type.gates.map(({ name, isVector, direction, owner, decl }) => ({
      name: isVector ? `${name}[]` : name,
      type: direction,
      isInherited: owner !== type,
      source: sourceOf(owner, decl.name),
    })),
    diagram: type.kind === 'compound' ? diagramOf(type, values) : undefined,
  };
}
