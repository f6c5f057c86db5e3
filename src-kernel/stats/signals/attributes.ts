import type { Property } from '../../lang/ned/properties.ts';
import { ModelError } from '../../sim/errors.ts';
import type { ResultAttributes } from '../sinks.ts';
import type { Site } from './program.ts';

/** The keys of a `@statistic` as attributes of one of its results. A title without variables gets the mode added. */
export function resultAttributes(property: Property, mode: string): (site: Site) => ResultAttributes {
  const keys = [...property.keys].filter(([key]) => key !== 'record' && key !== '');
  const attributes: ResultAttributes = Object.fromEntries(keys.map(([key, values]) => [key, values.join(',')]));
  const title = attributes.title as string | undefined;
  if (title?.includes('$')) return (site) => ({ ...attributes, title: expandTitle(title, site, mode) });
  const shared = title === undefined ? attributes : { ...attributes, title: `${title}, ${mode}` };
  return () => shared;
}

function expandTitle(title: string, { core, name }: Site, mode: string): string {
  return title.replace(/\$(?:\{(\w+)\}|(\w+)|\$)/g, (_, braced?: string, bare?: string) => {
    const variable = braced ?? bare;
    if (variable === undefined) return '$';
    if (variable === 'name') return name;
    if (variable === 'mode') return mode;
    if (variable === 'component') return core.fullPath;
    const part = /^namePart(\d+)$/.exec(variable);
    if (part) return name.split(':')[Number(part[1]) - 1] ?? '';
    throw new ModelError(
      `The title of ${name} has $${variable}, but only $name, $mode, $component and $namePartN exist.`,
    );
  });
}
