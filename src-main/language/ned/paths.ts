// Follows patterns such as `**.host[*].app.rate` through the types alone, with every choice that `like` leaves open.
import type { NedSubmodule, NedType } from '../../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import { compilePattern, hasWildcards } from '../../../src-kernel/lang/pattern/pattern.ts';
import { implementersOf } from '../../check/reach.ts';
import { distinct, type Meaning, type Occurrence } from '../meaning.ts';
import { memberMeaning, memberMeanings, typeMeaning } from './meanings.ts';

/** One dot-separated part of a pattern, without its index. */
export interface Step {
  readonly text: string;
  readonly from: number;
  /** It has a `**`, so it may be any number of levels down. */
  readonly isDeep: boolean;
}

/** Where a path has led. */
export interface Position {
  /** The networks, for as long as the next step may still name one. */
  readonly networks: readonly NedType[];
  /** The types of the components that the path so far can match. */
  readonly types: ReadonlySet<NedType>;
  /** The submodules that the last step matched. */
  readonly submodules: readonly NedSubmodule[];
}

export function stepsOf(pattern: string, start = 0): Step[] {
  const steps: Step[] = [];
  let from = 0;
  for (const { 0: mark, index } of pattern.matchAll(/\[[^\]]*\]|\{[^}]*\}|\.|$/g)) {
    if (mark.length > 1) continue;
    const whole = pattern.slice(from, index);
    const text = whole.trim().replace(/\[.*|\$[io]$/s, '');
    steps.push({ text, from: start + from + whole.search(/\S|$/), isDeep: text.includes('**') });
    from = index + 1;
  }
  return steps;
}

export const aboveNetworks = (networks: readonly NedType[]): Position => ({
  networks,
  types: new Set(),
  submodules: [],
});
export const inside = (type?: NedType): Position => ({
  networks: [],
  types: new Set(choicesFor(type)),
  submodules: [],
});

function choicesFor(type: NedType | undefined): readonly NedType[] {
  return !type ? [] : type.isInterface ? [type, ...implementersOf(type)] : [type];
}

/** The position after a `**`. */
function anyDepth({ networks, types }: Position): Position {
  const all = new Set([...networks, ...types]);
  const expanded = new Set<NedType | undefined>();
  for (const holder of all) {
    for (const type of [...holder.submodules.map((submodule) => submodule.type), ...channelTypesIn(holder)]) {
      if (!expanded.has(type)) for (const choice of choicesFor(type)) all.add(choice);
      expanded.add(type);
    }
  }
  return { networks, types: all, submodules: [] };
}

function channelTypesIn(holder: NedType): (NedType | undefined)[] {
  return holder.lineage.flatMap((owner) => {
    const found: (NedType | undefined)[] = [];
    const items = [...owner.decl.connections];
    for (const item of items) {
      if (item.kind === 'group') items.push(...item.items);
      else if (item.channel) found.push(owner.resolve(item.channel.type?.name.text ?? 'ned.DatarateChannel'));
    }
    return found;
  });
}

function matcherFor({ text }: Step): (name: string) => boolean {
  const pattern = compilePattern(text.replace(/^.*\*\*(?=.)|\*\*$/, '*'));
  return (name) => pattern.matches(name);
}

export function advance(start: Position, step: Step): Position {
  const position = step.isDeep ? anyDepth(start) : start;
  if (step.text === '**') return position;
  const fits = matcherFor(step);
  const submodules = [...position.types].flatMap((type) => type.submodules.filter(({ name }) => fits(name)));
  const declared = new Set(submodules.map(({ type }) => type));
  const types = new Set([...position.networks.filter(({ name }) => fits(name)), ...[...declared].flatMap(choicesFor)]);
  // A channel's path runs through its gate, which nothing here follows.
  const anyType = [...position.types][0] ?? position.networks[0];
  if (step.text === 'channel' && anyType) for (const type of allChannels(anyType.types)) types.add(type);
  for (const type of position.types) if (type.gate(step.text)) types.add(type);
  const next = { networks: [], types, submodules };
  return step.text.endsWith('**') ? anyDepth(next) : next;
}

const allChannels = ({ all }: NedTypes): NedType[] => all.filter(({ kind }) => kind === 'channel');

/** The names in a pattern. `endsInParameter` is false where the last step is an option or `typename`. */
export function pathOccurrences(steps: readonly Step[], start: () => Position, endsInParameter: boolean): Occurrence[] {
  const before = (i: number): Position => {
    const position = steps.slice(0, i).reduce(advance, start());
    return steps[i].isDeep ? anyDepth(position) : position;
  };
  const meaningsOf = (step: Step, i: number): Meaning[] => {
    const { networks, types } = before(i);
    const fits = matcherFor(step);
    if (i === steps.length - 1)
      return [...types].flatMap((type) =>
        type.params.filter(({ name }) => fits(name)).map((param) => memberMeaning('parameter', param)),
      );
    return [
      ...networks.filter(({ name }) => fits(name)).map(typeMeaning),
      ...[...types].flatMap((type) => [
        ...type.submodules.filter(({ name }) => fits(name)).map((each) => memberMeaning('submodule', each)),
        ...memberMeanings(type, 'gate', step.text, false),
      ]),
    ];
  };
  return steps.flatMap((step, i) => {
    if (!/\p{L}/u.test(step.text) || (i === steps.length - 1 && !endsInParameter)) return [];
    // In `**name` the stars stand for the path, and the name can be replaced by itself.
    const text = step.text.replace(/^\*\*/, '');
    const to = step.from + step.text.length;
    return [
      {
        text,
        from: to - text.length,
        to,
        matches: hasWildcards(text) ? matcherFor(step) : undefined,
        meanings: () => distinct(meaningsOf(step, i)),
      },
    ];
  });
}
