import type { ParamDecl } from '../../src-kernel/lang/ned/ast.ts';
import type { NedParam, NedType } from '../../src-kernel/lang/ned/nedType.ts';
import type { Properties, Property } from '../../src-kernel/lang/ned/properties.ts';
import { compilePattern, type Pattern } from '../../src-kernel/lang/pattern/pattern.ts';
import { textOf } from '../editing/nedText.ts';
import type { AnyType } from './catalog.ts';
import { code, type Content, type Html, markup, type Row, table } from './html.ts';
import type { Site } from './site.ts';

const MOST_SUBMODULE_PARAMETERS = 200;
const MOST_SUBMODULES_VISITED = 2000;

/** A member's name, and the type that it has it from if that is another. */
export function memberName(name: string, owner: AnyType, type: AnyType, site: Site): Content {
  return [code(name), owner.decl !== type.decl && markup`<small>from ${site.link(owner)}</small>`];
}

function propertyText({ keys }: Property): string {
  return [...keys].map(([key, values]) => (key ? `${key}=` : '') + values.join(',')).join('; ');
}

export function annotations({ all }: Properties, except: readonly string[] = []): Content {
  const shown = all.filter(({ name }) => !except.includes(name));
  const texts = shown.map((property) => `@${property.name}(${propertyText(property)})`.replace(/\(\)$/, ''));
  return texts.length > 0 && markup`<small>${code(texts.join(' '))}</small>`;
}

const typeOf = ({ type, isVolatile, unit }: NedParam): Content =>
  code(`${isVolatile ? 'volatile ' : ''}${type}${unit ? ` (${unit})` : ''}`);

function valueOf(owner: NedType, { value }: ParamDecl): Content {
  if (!value?.expression) return value && code(textOf(owner, value));
  const written = textOf(owner, value);
  if (value.mode === 'value') return [code(written), markup`<small>fixed</small>`];
  return code(written.replace(/^default\s*\(\s*(.*?)\s*\)$/, '$1'));
}

export function parameterTable(type: NedType, site: Site): Content {
  const rows = type.params.map((param) => {
    const { name, owner, decl, assignments, properties } = param;
    const last = assignments.at(-1);
    const override = last && last.decl !== decl && site.comment(last.owner.locate(last.decl));
    const description = [site.comment(owner.locate(decl)), override, annotations(properties, ['unit'])];
    const cells = [
      memberName(name, owner, type, site),
      typeOf(param),
      last && valueOf(last.owner, last.decl),
      description,
    ];
    return { id: `parameter-${name}`, cells };
  });
  return table(['Name', 'Type', 'Default', 'Description'], rows);
}

export function gateTable(type: NedType, site: Site): Content {
  const rows = type.gates.map(({ name, isVector, direction, owner, decl, properties }) => {
    const mentions = type.lineage.flatMap((each) => each.decl.gates.map((gate) => ({ gate, each })));
    const sized = mentions.findLast(({ gate }) => gate.name.text === name && gate.size);
    const size = sized ? textOf(sized.each, sized.gate.size!) : '';
    const description = [site.comment(owner.locate(decl)), annotations(properties)];
    const cells = [memberName(isVector ? `${name}[${size}]` : name, owner, type, site), code(direction), description];
    return { id: `gate-${name}`, cells };
  });
  return table(['Name', 'Direction', 'Description'], rows);
}

export function submoduleTable(type: NedType, site: Site): Content {
  const rows = type.submodules.map(({ name, owner, decl, type: own }) => {
    const comment = site.comment(owner.locate(decl));
    const cells = [
      memberName(decl.size ? `${name}[${textOf(owner, decl.size)}]` : name, owner, type, site),
      [
        decl.type.isLike && 'like ',
        site.link(own, decl.type.name.text),
        decl.condition && markup`<small>${code(textOf(owner, decl.condition))}</small>`,
      ],
      comment.text ? comment : site.summaryOf(own),
    ];
    return { id: `submodule-${name}`, cells };
  });
  return table(['Name', 'Type', 'Description'], rows);
}

/** One row for each `@kind[name]`. `cellsOf` gets the comment of its first mention. */
function indexedRows(
  type: NedType,
  site: Site,
  kind: string,
  cellsOf: (property: Property, comment: Html) => Content[],
): Row[] {
  const mentions = type.lineage.flatMap((owner) => owner.decl.properties.map((decl) => ({ owner, decl })));
  return type.properties.named(kind).map((property) => {
    const { owner, decl } = mentions.find(
      (each) => each.decl.name.text === kind && each.decl.index?.text === property.index,
    )!;
    const { index = '' } = property;
    return {
      id: `${kind}-${index}`,
      cells: [memberName(index, owner, type, site), ...cellsOf(property, site.comment(owner.locate(decl)))],
    };
  });
}

export function signalTable(type: NedType, site: Site): Content {
  const rows = indexedRows(type, site, 'signal', (signal, comment) => {
    const name = signal.value('type');
    const entry = name === undefined ? undefined : site.catalog.named(name.replace(/\?$/, ''), type.file.source.path);
    return [name && markup`<code>${site.link(entry?.type, name)}</code>`, code(signal.value('unit')), comment];
  });
  return table(['Name', 'Type', 'Unit', 'Description'], rows);
}

export function statisticTable(type: NedType, site: Site): Content {
  const rows = indexedRows(type, site, 'statistic', (statistic, comment) => {
    const title = statistic.values('title').join(', ');
    const others = [...statistic.keys].filter(([key]) => !['title', 'record', 'unit'].includes(key));
    const details = others.map(([key, values]) => markup`<small>${code(`${key}: ${values.join(', ')}`)}</small>`);
    return [
      code(statistic.values('record').join(', ')),
      code(statistic.value('unit')),
      [title && markup`<p>${title}</p>`, comment, details],
    ];
  });
  return table(['Name', 'Records', 'Unit', 'Description'], rows);
}

export function propertyTable({ all }: Properties): Content {
  const rows = all
    .filter(({ name }) => name !== 'signal' && name !== 'statistic')
    .map((property) => ({
      cells: [code(`@${property.name}${property.index ? `[${property.index}]` : ''}`), code(propertyText(property))],
    }));
  return table(['Name', 'Value'], rows);
}

interface Assignment {
  readonly owner: NedType;
  readonly decl: ParamDecl;
}

/** A pattern assignment, and how many steps down its module lies. */
interface Rule extends Assignment {
  readonly pattern: Pattern;
  readonly depth: number;
}

const patterns = new WeakMap<ParamDecl, Pattern>();

function rulesOf(owner: NedType, params: readonly ParamDecl[], depth: number): Rule[] {
  return params
    .filter(({ isPattern, value }) => isPattern && value)
    .map((decl) => {
      if (!patterns.has(decl)) patterns.set(decl, compilePattern(decl.name.text));
      return { owner, decl, depth, pattern: patterns.get(decl)! };
    });
}

/** The parameters of submodules, at any depth, that NED leaves to the ini file. The nearest come first. */
export function assignableTable(type: NedType, site: Site): Content {
  const rows: Row[] = [];
  const queue = [{ holder: type, steps: [] as string[], outer: [] as Rule[] }];
  let visited = 0;
  for (const { holder, steps, outer } of queue) {
    const around = [...holder.lineage.flatMap((each) => rulesOf(each, each.decl.params, steps.length)), ...outer];
    for (const { name, owner, decl, type: own } of holder.submodules) {
      if (!own || rows.length > MOST_SUBMODULE_PARAMETERS || ++visited > MOST_SUBMODULES_VISITED) continue;
      const path = [...steps, decl.size ? `${name}[*]` : name];
      const rules = [...rulesOf(owner, decl.params, path.length), ...around];
      if (own.kind === 'compound') queue.push({ holder: own, steps: path, outer: rules });
      for (const param of own.params) {
        // A rule for only some elements of a vector leaves the others open.
        const key = [...path, param.name].map((step) => step.replace('*', '999999'));
        const assignments: Assignment[] = [
          ...param.assignments,
          ...decl.params
            .filter((each) => each.name.text === param.name && each.value)
            .map((each) => ({ owner, decl: each })),
          ...rules.filter(({ pattern, depth }) => pattern.matches(key.slice(depth).join('.'))),
        ];
        if (assignments.some((each) => each.decl.value!.mode === 'value')) continue;
        const [last, page] = [assignments.at(-1), site.catalog.entryOf(own)?.page];
        const label = code([...path, param.name].join('.'));
        const link = page ? markup`<a href="${page}#parameter-${param.name}">${label}</a>` : label;
        const summary = site.summary(site.comment(param.owner.locate(param.decl)));
        rows.push({ cells: [link, typeOf(param), last && valueOf(last.owner, last.decl), summary] });
      }
    }
  }
  if (rows.length === 0) return undefined;
  const isCut = rows.length > MOST_SUBMODULE_PARAMETERS || visited > MOST_SUBMODULES_VISITED;
  const shown = rows.slice(0, MOST_SUBMODULE_PARAMETERS);
  const label = isCut
    ? `The first ${shown.length}; the submodules' pages have the rest`
    : `${shown.length} that an ini file can set`;
  return markup`<details${shown.length <= 12 && ' open'}><summary>${label}</summary>${table(['Name', 'Type', 'Default', 'Description'], shown)}</details>`;
}
