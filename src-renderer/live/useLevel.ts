import { type Ref, shallowRef } from 'vue';
import { parseDisplayTags } from '../../src-kernel/lang/display/displayString.ts';
import type { Diagram, DiagramLink, DiagramNode, Display } from '../../src-main/contract/diagram.ts';
import type { LevelLink, LevelNode, Picture } from '../../src-main/contract/live.ts';
import { useAnswer, useLive } from './useLive.ts';

export interface Level {
  readonly picture: Picture;
  readonly diagram: Diagram;
  readonly structure: NonNullable<Picture['structure']>;
}

export const displayOf = (text = ''): Display => new Map(parseDisplayTags(text).map(({ name, args }) => [name, args]));

function nodeOf({ id, name, type, isCompound, element }: LevelNode, { looks }: Picture): DiagramNode {
  return {
    id: `${id}`,
    label: name,
    typeName: type,
    tooltip: `${name}: ${type}`,
    isCompound,
    element,
    display: displayOf(looks.get(`${id}`)),
  };
}

function linkOf({ id, from, to, isTwoWay, tooltip }: LevelLink, { looks }: Picture): DiagramLink {
  const [start, end] = [from, to].map(({ node, gate }) => ({ node: node === 0 ? undefined : `${node}`, gate }));
  return { id, from: start, to: end, isTwoWay, tooltip, display: displayOf(looks.get(id)) };
}

/** What has not changed stays the same object, so that it is not drawn again. */
function updated(earlier: Level | undefined, picture: Picture): Level {
  const { structure, looks } = picture;
  if (structure) {
    const nodes = structure.nodes.map((node) => nodeOf(node, picture));
    const links = structure.links.map((link) => linkOf(link, picture));
    return { picture, structure, diagram: { display: displayOf(looks.get('0')), nodes, links } };
  }
  if (looks.size === 0) return { ...earlier!, picture };
  const restyled = <T extends { id: string }>(part: T): T =>
    looks.has(part.id) ? { ...part, display: displayOf(looks.get(part.id)) } : part;
  const { diagram } = earlier!;
  const { display } = restyled({ id: '0', display: diagram.display });
  return {
    ...earlier!,
    picture,
    diagram: { display, nodes: diagram.nodes.map(restyled), links: diagram.links.map(restyled) },
  };
}

/** The inside of the module that the user looks at. */
export function useLevel(): Readonly<Ref<Level | undefined>> {
  const { service, level: id } = useLive();
  const level = shallowRef<Level>();
  useAnswer(
    () => id.value,
    async (moduleId) => {
      const picture = await service.picture(moduleId, level.value?.picture.version ?? -1);
      level.value = picture && updated(level.value, picture);
    },
  );
  return level;
}
