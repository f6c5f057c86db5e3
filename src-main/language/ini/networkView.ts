import { compilePattern, hasWildcards } from '../../../src-kernel/lang/pattern/pattern.ts';
import type { ComponentNode } from '../../../src-kernel/network/componentNode.ts';
import type { Par } from '../../../src-kernel/network/par.ts';
import type { NetworkQuery, NetworkRow, NetworkView } from '../../contract/language.ts';
import { targetOf } from '../text.ts';
import type { Inspection } from './inspection.ts';

const MAX_ROWS = 5000;
/** A network with no more parameters than this starts out with everything open. */
const SMALL_NETWORK = 60;

/** The rows of the tree that are open. A filter leaves the parameters that pass it, and opens the way to them. */
export function viewOf(inspection: Inspection, { toggled, filter, origin }: NetworkQuery): NetworkView {
  const { components, isComplete, faults } = inspection.trial;
  const text = filter.trim();
  const pattern = hasWildcards(text) ? compilePattern(`**${text}**`) : undefined;
  const unassigned = new Set(inspection.unassigned);
  const isFiltered = text !== '' || origin !== 'all';
  const passes = (par: Par): boolean => {
    if (origin === 'unassigned' ? !unassigned.has(par) : origin === 'ini' && !inspection.trial.open.get(par))
      return false;
    const path = inspection.pathOfPar(par);
    return pattern ? pattern.matches(path) : path.toLowerCase().includes(text.toLowerCase());
  };

  const params = new Map(components.map((each) => [each, isFiltered ? each.params.filter(passes) : each.params]));
  const shown = new Set<ComponentNode>();
  for (const component of components.filter((each) => !isFiltered || params.get(each)!.length > 0))
    for (let each: ComponentNode | undefined = component; each; each = each.parent) shown.add(each);
  const children = Map.groupBy(
    components.filter((each) => shown.has(each)),
    ({ parent }): ComponentNode | undefined => parent,
  );

  const flipped = new Set(toggled);
  const startsOpen = isFiltered || components.reduce((sum, each) => sum + each.params.length, 0) <= SMALL_NETWORK;
  const rows: NetworkRow[] = [];
  const add = (component: ComponentNode, depth: number): void => {
    if (rows.length > MAX_ROWS) return;
    const path = inspection.pathOf(component);
    const [own, inner] = [params.get(component)!, children.get(component) ?? []];
    const isExpanded = (startsOpen || depth === 0) !== flipped.has(path);
    rows.push({
      path,
      depth,
      name: component.parent ? path.slice(inspection.pathOf(component.parent).length + 1) : path,
      kind: component.isModule() ? 'module' : 'channel',
      value: component.type.name,
      isExpanded: own.length + inner.length > 0 ? isExpanded : undefined,
      target: targetOf(component.type.locate()),
    });
    if (!isExpanded) return;
    for (const par of own) {
      const { location, ...source } = inspection.sourceOf(par);
      const place = { path: `${path}.${par.name}`, depth: depth + 1, target: targetOf(location) };
      rows.push({ ...place, ...source, name: par.name, kind: 'parameter' });
    }
    for (const child of inner) add(child, depth + 1);
  };
  for (const root of children.get(undefined) ?? []) add(root, 0);
  return {
    rows: rows.slice(0, MAX_ROWS),
    hasMoreRows: rows.length > MAX_ROWS,
    unassignedCount: unassigned.size,
    isPartial: !isComplete && faults.length === 0,
    faults,
  };
}
