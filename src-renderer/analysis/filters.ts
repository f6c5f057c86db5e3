import type { Filter } from '../../src-main/contract/results/analysis.ts';

/** Replaces the choice in these facets. What is empty is left out, to keep the file small. */
export function withFacets(filter: Filter | undefined, changes: Record<string, readonly string[]>): Filter {
  const chosen = Object.entries({ ...filter?.facets, ...changes }).filter(([, values]) => values.length > 0);
  const facets = Object.fromEntries(chosen.map(([key, values]) => [key, [...values]]));
  return { ...filter, text: filter?.text || undefined, facets: chosen.length > 0 ? facets : undefined };
}

export const isEmpty = (filter: Filter | undefined): boolean => !filter?.text && !filter?.facets;

/** Result files give the module "." to what belongs to a run as a whole, such as its iteration variables. */
export const labelOf = (key: string, value: string): string =>
  key === 'module' && value === '.' ? '(the run itself)' : value || '(none)';
