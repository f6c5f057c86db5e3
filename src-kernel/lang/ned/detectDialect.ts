import type { Dialect, DialectHint } from '../dialect.ts';
import { outlineOf } from '../expression/analyze.ts';
import type { Body, ConnectionItem, NedFile, TypeDecl } from './ast.ts';

const syntaxOf6 = /@(?:mutable|reconnect|omittedTypename)\b|\bobject\s+\w+\s*[=;@]|\bexpr\s*\(|<=>|\s=~\s/;
const syntaxOf5 = /\bexists\s*\(|[=!]=\s*typename\b|\btypename\s*[=!]=/;
const parentReference = /(?<![\w.*])parent\.\w|\bsizeof\s*\(\s*parent\s*\)/;
const commentsAndStrings = /\/\/.*|"(?:[^"\\\n]|\\.)*"/g;

const known = new WeakMap<NedFile, Dialect>();

/** The one rule for runs, `check` and the editors. */
export function detectDialect(files: readonly NedFile[], { stated, hasLaterSyntax }: DialectHint = {}): Dialect {
  if (stated) return stated;
  if (files.some((file) => dialectOf(file) === 6)) return 6;
  // A section header is weaker evidence than NED that 6 would refuse.
  if (hasLaterSyntax && !files.some((file) => file.types.some(leansOnParentScope))) return 6;
  return files.some((file) => dialectOf(file) === 5) ? 5 : 4;
}

function dialectOf(file: NedFile): Dialect {
  if (!known.has(file)) {
    const code = file.source.text.replace(commentsAndStrings, '');
    // In 4.6, `parent` is free to be the name of a submodule.
    const isSix = syntaxOf6.test(code) || (parentReference.test(code) && !/\bparent\s*[:[]/.test(code));
    known.set(file, isSix ? 6 : syntaxOf5.test(code) ? 5 : 4);
  }
  return known.get(file)!;
}

/** Whether a submodule or channel names a member of the type around it without `parent.`. */
function leansOnParentScope(type: TypeDecl): boolean {
  const members = new Set([...type.params, ...type.gates, ...type.submodules].map(({ name }) => name.text));
  const leans = ({ params, gates }: Body): boolean =>
    [...params.map(({ value }) => value?.expression), ...gates.map(({ size }) => size)]
      .flatMap((expression) => (expression ? outlineOf(expression).references : []))
      .some((reference) => reference.kind !== 'keyword' && members.has(reference.steps[0].name));
  return (
    [...type.submodules, ...type.connections.flatMap(channelsIn)].some(leans) || type.types.some(leansOnParentScope)
  );
}

function channelsIn(item: ConnectionItem): Body[] {
  return item.kind === 'group' ? item.items.flatMap(channelsIn) : item.channel ? [item.channel] : [];
}
