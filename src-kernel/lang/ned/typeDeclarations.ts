import type { ParamType } from './ast.ts';
import type { NedType } from './nedType.ts';

const PARTS = [
  'numberPar',
  'boolPar',
  'stringPar',
  'xmlPar',
  'otherPar',
  'input',
  'output',
  'inout',
  'signal',
] as const;

type Part = (typeof PARTS)[number];

const PART_OF_PARAM: Record<ParamType, Part> = {
  int: 'numberPar',
  double: 'numberPar',
  bool: 'boolPar',
  string: 'stringPar',
  xml: 'xmlPar',
  object: 'otherPar',
};

/** The text of a `.d.ts` file that tells `SimpleModule<'Name'>` and its kin the names of each type. */
export function declareNedTypes(types: readonly NedType[]): string {
  // Types that share a name, in several packages or several models of one folder, pool their names under it.
  const byName = new Map<string, NedType[]>();
  for (const type of types.filter(({ name }) => name !== '')) {
    for (const name of new Set([type.name, type.qualifiedName])) byName.set(name, [...(byName.get(name) ?? []), type]);
  }
  const members = [...byName].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, named]) => declareType(name, named));
  return `import 'simwright';\n\ndeclare module 'simwright' {\n  interface NedDeclarations {\n${members.join('')}  }\n}\n`;
}

function declareType(name: string, types: readonly NedType[]): string {
  const names = types.flatMap(namesOf);
  const lines = PARTS.map((part) => {
    const literals = new Set(names.filter((found) => found[0] === part).map(([, literal]) => literal));
    return `      ${part}: ${[...literals].join(' | ') || 'never'};\n`;
  });
  return `    ${JSON.stringify(name)}: {\n${lines.join('')}    };\n`;
}

function namesOf(type: NedType): [Part, string][] {
  const names = type.params.map(({ type, name }): [Part, string] => [PART_OF_PARAM[type], JSON.stringify(name)]);
  for (const { direction, name } of type.gates) {
    names.push([direction, JSON.stringify(name)]);
    if (direction === 'inout')
      names.push(['input', JSON.stringify(`${name}$i`)], ['output', JSON.stringify(`${name}$o`)]);
  }
  for (const signal of signalsOf(type)) names.push(['signal', literalOfPattern(signal)]);
  return names;
}

/** Many 4.x models leave `@signal` out, so what a `@statistic` listens to counts as declared. */
function signalsOf({ properties }: NedType): string[] {
  const sources = properties.named('statistic').flatMap((statistic) => {
    const source = statistic.value('source');
    return source ? (source.match(/(?<![\w.])[A-Za-z_]\w*\b(?!\s*[(.[])/g) ?? []) : (statistic.index ?? []);
  });
  return [...properties.named('signal').flatMap(({ index }) => index ?? []), ...sources];
}

function literalOfPattern(pattern: string): string {
  const pieces = pattern.split(/\*+|\?|\{[^}]*\}/);
  if (pieces.length === 1) return JSON.stringify(pattern);
  return `\`${pieces.map((piece) => piece.replace(/[`$\\]/g, '\\$&')).join('${string}')}\``;
}
