import { type Ref, shallowRef, watch } from 'vue';
import type { Diagram } from '../../src-main/contract/diagram.ts';
import type { Point } from '../../src-main/contract/diagram/geometry.ts';
import type { LayoutProblem, Positions } from '../../src-main/contract/diagram/layout.ts';
import { placementOf } from '../../src-main/contract/diagram/placement.ts';
import { type Scene, sceneOf } from '../../src-main/contract/diagram/scene.ts';

interface Solved {
  readonly ids: readonly string[];
  readonly graph: string;
  readonly style: string;
  readonly positions: Positions;
}

/** With as many blocks as before, a new id is taken for a new name of the block that had its place in the list. */
function afterRenaming({ ids: before, positions }: Solved, ids: readonly string[]): Positions {
  const isRenaming =
    before.length === ids.length && ids.every((id, index) => id === before[index] || !positions.has(id));
  if (!isRenaming) return positions;
  return new Map(ids.map((id, index) => [id, positions.get(id) ?? positions.get(before[index])!]));
}

const isSamePoint = (a: Point, b: Point): boolean => Math.abs(a.x - b.x) + Math.abs(a.y - b.y) < 1e-6;

/** Nodes and links that are as they were stay the same objects, so that they are not rendered again. */
function keepingUnchanged(earlier: Scene, next: Scene): Scene {
  const nodes = new Map(earlier.nodes.map((placed) => [placed.node, placed]));
  const links = new Map(earlier.links.map((placed) => [placed.link, placed]));
  return {
    ...next,
    nodes: next.nodes.map((placed) => {
      const old = nodes.get(placed.node);
      return old && isSamePoint(old.center, placed.center) ? old : placed;
    }),
    links: next.links.map((placed) => {
      const old = links.get(placed.link);
      return old?.points.every((point, index) => isSamePoint(point, placed.points[index])) ? old : placed;
    }),
  };
}

/** Resolves only if it is not cancelled first. */
function solveInWorker(
  problem: LayoutProblem,
  earlier: Positions | undefined,
  onCancel: (cancel: () => void) => void,
): Promise<Positions> {
  const worker = new Worker(new URL('./layout.worker.ts', import.meta.url), { type: 'module' });
  onCancel(() => worker.terminate());
  worker.postMessage({ problem, earlier });
  return new Promise<Positions>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(`The diagram could not be laid out. ${message ?? ''}`));
  }).finally(() => worker.terminate());
}

/**
 * The diagram with its geometry. Nothing moves by itself unless the nodes or their links change, and while
 * `holdsStill`, not even then: only new nodes are placed.
 */
export function useScene(diagram: () => Diagram, holdsStill: () => boolean): Readonly<Ref<Scene | undefined>> {
  const scene = shallowRef<Scene>();
  let solved: Solved | undefined;
  watch(
    diagram,
    async (current, _, onCleanup) => {
      const placement = placementOf(current);
      const { edges, seed, algorithm, edgeLength } = placement.problem;
      const style = [seed, algorithm, edgeLength].join();
      const ids = placement.problem.blocks.map(({ id }) => id);
      const graph = JSON.stringify([ids, edges]);
      const earlier = solved?.style === style ? afterRenaming(solved, ids) : undefined;
      const kept = holdsStill() || solved?.graph === graph ? earlier : undefined;
      const blocks = placement.problem.blocks.map((block) => ({
        ...block,
        fixedAt: block.fixedAt ?? kept?.get(block.id),
      }));
      const positions = blocks.every(({ fixedAt }) => fixedAt)
        ? new Map(blocks.map(({ id, fixedAt }) => [id, fixedAt!]))
        : await solveInWorker({ ...placement.problem, blocks }, earlier, onCleanup);
      solved = { ids, graph, style, positions };
      const next = sceneOf(current, placement, positions, holdsStill() && kept ? scene.value?.frame : undefined);
      scene.value = scene.value ? keepingUnchanged(scene.value, next) : next;
    },
    { immediate: true },
  );
  return scene;
}
