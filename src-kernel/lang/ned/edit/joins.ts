import type { GateReference } from '../ast.ts';
import type { NedGate, NedType } from '../nedType.ts';
import type { Join } from './commands.ts';
import { connectionsOf } from './parts.ts';

/** A submodule or one element of a vector. Without `module` it is the enclosing module. */
export interface Endpoint {
  readonly module?: string;
  readonly index?: number;
}

export interface JoinOffer extends Join {
  /** One of its gates has a connection already. */
  readonly isTaken: boolean;
}

const maxOffers = 200;

export const gateText = ({ name, isVector }: NedGate): string => (isVector ? `${name}++` : name);

function gatesAt(type: NedType, { module }: Endpoint): readonly NedGate[] {
  const gates = (module === undefined ? type : type.submodule(module)?.type)?.gates ?? [];
  return gates.filter(({ properties }) => !properties.isOn('directIn'));
}

/** An index that is not a plain number may be any. Without `index`, every element counts. */
function takenGates(type: NedType, { module, index }: Endpoint): Set<string> {
  const isHere = ({ module: other, moduleIndex: at }: GateReference): boolean =>
    other?.text === module && (index === undefined || at?.kind !== 'number' || Number(at.parts[0].digits) === index);
  const ends = connectionsOf(type).flatMap(({ decl }) => [decl.left, decl.right]);
  return new Set(ends.filter(isHere).map(({ gate }) => gate.text));
}

/** Higher for gates that were made for each other, by their `@labels` or names. */
function affinity(a: NedGate, b: NedGate): number {
  const labels = (gate: NedGate): string[] => [...(gate.properties.get('labels')?.values() ?? [])];
  const stem = ({ name }: NedGate): string => name.replace(/(in|out)$/i, '');
  return (labels(a).some((label) => labels(b).includes(label)) ? 2 : 0) + (stem(a) === stem(b) ? 1 : 0);
}

/** The ways to connect two modules inside `type`, the likeliest first. */
export function joinsBetween(type: NedType, from: Endpoint, to: Endpoint): JoinOffer[] {
  const ends = [from, to];
  const isVector = ends.map(({ module }) => type.submodule(module ?? '')?.decl.size !== undefined);
  const takenAtOne = ends.map((end) => takenGates(type, { ...end, index: end.index ?? 0 }));
  const takenAtAny = ends.map(({ module }) => takenGates(type, { module }));
  const isSameModule = from.module === to.module && from.index === to.index;
  const offers: { offer: JoinOffer; rank: number }[] = [];

  function consider(gates: NedGate[]): void {
    const isTwoWay = gates.every(({ direction }) => direction === 'inout');
    // The enclosing module's gates are seen from inside.
    const sends = gates.map(({ direction }, i) => (direction === 'output') === (ends[i].module !== undefined));
    if (!isTwoWay && (gates.some(({ direction }) => direction === 'inout') || sends[0] === sends[1])) return;
    if (isSameModule && ((gates[0] === gates[1] && !gates[0].isVector) || (!isTwoWay && sends[1]))) return;
    const isReversed = !isTwoWay && sends[1];
    // -1 joins single modules; 0 and 1 join every element of that end.
    for (const looped of [-1, 0, 1].filter((side) => side < 0 || (isVector[side] && gates[1 - side].isVector))) {
      const texts = ends.map(({ module, index = 0 }, i) => {
        const element = isVector[i] ? `[${i === looped ? 'i' : index}]` : '';
        return `${module === undefined ? '' : `${module}${element}.`}${gateText(gates[i])}`;
      });
      const [left, right] = isReversed ? texts.reverse() : texts;
      const isTaken = gates.some(
        (gate, i) => !gate.isVector && (i === looped ? takenAtAny : takenAtOne)[i].has(gate.name),
      );
      const loop = looped < 0 ? undefined : `for i=0..sizeof(${ends[looped].module})-1`;
      const rank = affinity(gates[0], gates[1]) - (isTaken ? 100 : 0) - (isReversed ? 10 : 0);
      offers.push({ offer: { left, arrow: isTwoWay ? '<-->' : '-->', right, loop, isTaken }, rank });
    }
  }

  for (const a of gatesAt(type, from)) for (const b of gatesAt(type, to)) consider([a, b]);
  return offers
    .sort((a, b) => b.rank - a.rank)
    .slice(0, maxOffers)
    .map(({ offer }) => offer);
}
