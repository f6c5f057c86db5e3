// What `simwright run -h TOPIC` prints: the built-in things of one kind, and the model's own.
import * as kernel from '../index.ts';
import { builtInFunctions } from '../lang/expression/catalogue.ts';
import { allOptions, isPerObject, type OptionInfo } from '../lang/ini/optionCatalogue.ts';
import { laterVariables, predefinedVariables } from '../lang/ini/predefinedVariables.ts';
import { builtInFile } from '../lang/ned/builtIn.ts';
import { UNITS } from '../lang/units/catalogue.ts';
import { declaredOptions } from '../plugins/config.ts';
import { exportedSubclasses } from '../plugins/findPlugin.ts';
import { declaredFunctions } from '../plugins/nedFunction.ts';
import type { ModelCode } from '../sim/modelCode.ts';
import { customClasses } from '../stats/signals/custom.ts';
import { builtInFilterNames } from '../stats/signals/filters.ts';
import { builtInRecorderNames } from '../stats/signals/recorders.ts';
import { exportedCode } from './code/exportedCode.ts';
import { limitationOf } from './optionSupport.ts';

type Listing = (code: ModelCode) => string[];

const OWN = 'from the model';

// prettier-ignore
const classKinds = {
  'Simple modules': kernel.SimpleModule, 'Channels': kernel.Channel, 'Messages and packets': kernel.Message,
  'Statistics': kernel.Statistic, 'Random number generators': kernel.Rng, 'Schedulers': kernel.Scheduler,
  'Configuration sources': kernel.ConfigurationSource, 'Scalar managers': kernel.OutputScalarManager,
  'Vector managers': kernel.OutputVectorManager, 'Snapshot managers': kernel.SnapshotManager,
  'User interfaces': kernel.UserInterface, 'Result filters': kernel.ResultFilter,
  'Result recorders': kernel.ResultRecorder,
};

const listings: Record<string, readonly [title: string, Listing]> = {
  config: ['Options', (code) => table(options(code).map((option) => [keyOf(option), summaryOf(option)]))],
  configdetails: ['Options', (code) => options(code).flatMap(optionDetails)],
  configvars: [
    'Variables of ini files',
    () =>
      table(Object.entries({ ...predefinedVariables, ...laterVariables }).map(([name, text]) => [`\${${name}}`, text])),
  ],
  nedfunctions: ['NED functions', functions],
  neddecls: ['Built-in NED types', () => builtInFile().source.text.trimEnd().split('\n')],
  units: ['Units', () => table(UNITS.map((unit) => [unit.name, unit.longName, sizeOf(unit)]))],
  classes: ['Classes', classes],
  classdesc: ['Message classes of the model', (code) => exportedSubclasses(code, kernel.Message).sort()],
  enums: ['Enums of the model', enums],
  resultfilters: [
    'Result filters',
    (code) => withOwn(builtInFilterNames, customClasses(code, kernel.ResultFilter).keys()),
  ],
  resultrecorders: [
    'Result recorders',
    (code) => withOwn(builtInRecorderNames, customClasses(code, kernel.ResultRecorder).keys()),
  ],
  userinterfaces: ['User interfaces', (code) => withOwn(['Cmdenv'], exportedSubclasses(code, kernel.UserInterface))],
};

export const helpTopics = [...Object.keys(listings), 'all'];

export function describeTopic(topic: string, code = exportedCode([], () => undefined)): string {
  const chosen = topic === 'all' ? Object.keys(listings).filter((name) => name !== 'config') : [topic];
  const parts = chosen.map((name) => {
    const [title, list] = listings[name];
    const lines = list(code);
    return [`${title}:`, ...(lines.length > 0 ? lines : ['(none)']).map((line) => `  ${line}`.trimEnd())].join('\n');
  });
  return parts.join('\n\n');
}

function options(code: ModelCode): OptionInfo[] {
  return [...allOptions, ...declaredOptions(code)].sort((a, b) => (a.name < b.name ? -1 : 1));
}

function keyOf(option: OptionInfo): string {
  return `${isPerObject(option) ? '**.' : ''}${option.name.replaceAll('%', '<n>')} = <${option.type}>`;
}

function summaryOf(option: OptionInfo): string {
  const limitation = allOptions.includes(option) && limitationOf(option);
  const state = !allOptions.includes(option)
    ? OWN
    : limitation && (limitation.treatment === 'refused' ? 'refused' : 'ignored');
  return [option.default && `default ${option.default}`, state].filter(Boolean).join('; ');
}

function optionDetails(option: OptionInfo): string[] {
  const reason = allOptions.includes(option) ? limitationOf(option)?.reason : undefined;
  const details = [option.description, summaryOf(option), reason].filter(Boolean);
  return [keyOf(option), ...details.map((line) => `    ${line}`)];
}

function functions(code: ModelCode): string[] {
  const own = declaredFunctions(code).map(({ signature, description }) => ({
    ...signature,
    description,
    category: OWN,
  }));
  const builtIn = [...builtInFunctions().values()].filter(({ name }) => !own.some((each) => each.name === name));
  return [...Map.groupBy([...builtIn, ...own], ({ category }) => category)].flatMap(([category, members]) => [
    `${category}:`,
    ...members.flatMap(({ text, description }) => [`  ${text}`, ...(description ? [`      ${description}`] : [])]),
  ]);
}

function sizeOf({ name, base, scale, decade }: (typeof UNITS)[number]): string {
  const amount = `${Number(scale.toPrecision(15))} ${base}`;
  return decade ? `logarithmic, 0 is ${amount}` : name === base ? '' : amount;
}

function classes(code: ModelCode): string[] {
  const builtIn = exportedCode(
    Object.entries(kernel).map(([name, value]) => ({ name, value })),
    () => undefined,
  );
  return Object.entries(classKinds).flatMap(([title, base]) => {
    const names = withOwn(exportedSubclasses(builtIn, base), exportedSubclasses(code, base));
    return names.length > 0 ? [`${title}:`, ...names.map((name) => `  ${name}`)] : [];
  });
}

/** A TypeScript enum maps its names to numbers, and those back to names. */
function enums({ exports }: ModelCode): string[] {
  return exports.flatMap(({ name, value }) => {
    if (typeof value !== 'object' || !value || Object.getPrototypeOf(value) !== Object.prototype) return [];
    const members = Object.entries(value).filter(([, number]) => typeof number === 'number');
    const isEnum = members.length > 0 && members.every(([, number]) => typeof Reflect.get(value, number) === 'string');
    return isEnum ? [`${name}: ${members.map((member) => member.join('=')).join(', ')}`] : [];
  });
}

function withOwn(builtIn: readonly string[], own: Iterable<string>): string[] {
  return [...builtIn.toSorted(), ...[...own].sort().map((name) => `${name} (${OWN})`)];
}

function table(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join('  '));
}
