// Which modules and messages a filter names. As in eventlogtool, patterns ignore case.
import { InputError } from '../../src-kernel/lang/diagnostic.ts';
import { combineTerms, type Matcher } from '../../src-kernel/lang/match/match.ts';
import { parseMatch } from '../../src-kernel/lang/match/parse.ts';
import { compilePattern } from '../../src-kernel/lang/pattern/pattern.ts';
import type { EventFilter } from '../contract/eventlog.ts';
import type { LogModule } from '../contract/eventlogTypes.ts';
import type { Arrow } from './blocks.ts';
import type { EventLog } from './eventLog.ts';

type Read<Subject, Value> = (subject: Subject) => Value;

function compiling<Result>(text: string, compile: () => Result): Result {
  try {
    return compile();
  } catch (error) {
    throw new InputError({ severity: 'error', message: `The filter "${text}" is faulty. ${(error as Error).message}` });
  }
}

function byPattern<Subject>(
  pattern: string,
  read: Read<Subject, string | undefined>,
  dotted = false,
): Matcher<Subject> {
  const compiled = compiling(pattern, () => compilePattern(pattern.toLowerCase(), { dotted }));
  return (subject) => {
    const text = read(subject);
    return text !== undefined && compiled.matches(text.toLowerCase());
  };
}

function byIds<Subject>(ids: readonly number[] | undefined, read: Read<Subject, number>): Matcher<Subject>[] {
  const wanted = new Set(ids);
  return wanted.size > 0 ? [(subject) => wanted.has(read(subject))] : [];
}

/** Fields go by their names in the file. A term without one matches the name, or the entry type as in eventlogtool. */
function byExpression<Subject>(
  expression: string | undefined,
  code: string,
  read: (subject: Subject, field: string) => string | undefined,
): Matcher<Subject>[] {
  if (!expression?.trim()) return [];
  const tree = compiling(expression, () => parseMatch(expression));
  return [
    combineTerms<Subject>(tree, ({ field, pattern }) =>
      field === undefined && pattern === code
        ? () => true
        : byPattern(pattern, (subject) => read(subject, field ?? 'n')),
    ),
  ];
}

function anyOf<Subject>(matchers: readonly Matcher<Subject>[]): Matcher<Subject> | undefined {
  return matchers.length > 1 ? (subject) => matchers.some((matches) => matches(subject)) : matchers[0];
}

function moduleField({ id, name, className, type, parent, isCompound }: LogModule, field: string): string | undefined {
  const fields = { id, n: name, c: className, t: type, pid: parent, cm: Number(isCompound) };
  return Object.hasOwn(fields, field) ? String(fields[field as keyof typeof fields]) : undefined;
}

/** Undefined if the filter names no modules. A name with a dot in it is a whole path. */
export function moduleCriterion(log: EventLog, filter: EventFilter): Matcher<LogModule> | undefined {
  const isPath = (pattern: string): boolean => pattern.replaceAll('..', '').includes('.');
  return anyOf<LogModule>([
    ...byExpression(filter.moduleExpression, 'MC', moduleField),
    ...(filter.moduleNames ?? []).map((pattern) =>
      byPattern<LogModule>(pattern, isPath(pattern) ? ({ id }) => log.modulePath(id) : ({ name }) => name, true),
    ),
    ...(filter.moduleClasses ?? []).map((pattern) => byPattern<LogModule>(pattern, ({ className }) => className)),
    ...(filter.moduleTypes ?? []).map((pattern) => byPattern<LogModule>(pattern, ({ type }) => type)),
    ...byIds<LogModule>(filter.moduleIds, ({ id }) => id),
  ]);
}

const indexedFields = new Map<string, keyof Arrow>([
  ['n', 'name'],
  ['c', 'className'],
  ['id', 'id'],
  ['tid', 'treeId'],
  ['eid', 'encapsulationId'],
  ['etid', 'encapsulationTreeId'],
]);
const omittedWhenZero = new Set(['k', 'p', 'l', 'er']);

/** Undefined if the filter names no messages. */
export function messageCriterion(log: EventLog, filter: EventFilter): Matcher<Arrow> | undefined {
  const field = (arrow: Arrow, name: string): string | undefined => {
    const column = indexedFields.get(name);
    if (column) return String(arrow[column]);
    return log.entryAt(arrow.offset)?.fields.get(name) ?? (omittedWhenZero.has(name) ? '0' : undefined);
  };
  return anyOf<Arrow>([
    ...byExpression(filter.messageExpression, 'BS', field),
    ...(filter.messageNames ?? []).map((pattern) => byPattern<Arrow>(pattern, ({ name }) => name)),
    ...(filter.messageClasses ?? []).map((pattern) => byPattern<Arrow>(pattern, ({ className }) => className)),
    ...byIds<Arrow>(filter.messageIds, ({ id }) => id),
    ...byIds<Arrow>(filter.treeIds, ({ treeId }) => treeId),
    ...byIds<Arrow>(filter.encapsulationIds, ({ encapsulationId }) => encapsulationId),
    ...byIds<Arrow>(filter.encapsulationTreeIds, ({ encapsulationTreeId }) => encapsulationTreeId),
  ]);
}
