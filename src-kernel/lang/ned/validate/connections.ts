import type { ChannelDecl, ConnectionDecl, ConnectionItem, GateReference } from '../ast.ts';
import { impliedChannelType, reconnects } from '../channelType.ts';
import type { NedGate, NedType } from '../nedType.ts';
import { BOOLEAN, checkValue, INTEGER } from './expressions.ts';
import { checkBody, checkTypeReference, findGate } from './members.ts';
import type { NameScope } from './nameScope.ts';
import type { Report } from './report.ts';

export type Role = 'source' | 'target' | 'both';

export function checkConnections(report: Report): void {
  const { connections } = report.type.decl;
  for (const item of connections) checkItem(report, item, []);
  checkConnectedOnce(report);
}

function checkItem(report: Report, item: ConnectionItem, outerVariables: readonly string[]): void {
  const loopVariables = [...outerVariables];
  const scope = { loopVariables };
  for (const clause of item.clauses) {
    if (clause.kind === 'if') {
      checkValue(report, clause.test, BOOLEAN, scope);
      continue;
    }
    const { variable } = clause;
    checkValue(report, clause.first, INTEGER, scope);
    checkValue(report, clause.last, INTEGER, scope);
    if (loopVariables.includes(variable.text))
      report.warning(variable, `An outer loop already uses "${variable.text}".`);
    loopVariables.push(variable.text);
  }
  if (item.kind === 'group') {
    for (const inner of item.items) checkItem(report, inner, loopVariables);
    return;
  }
  for (const [end, role] of endsOf(item)) checkEnd(report, end, role, scope);
  if (item.channel) checkChannel(report, item.channel, scope);
}

function endsOf({ left, right, arrow }: ConnectionDecl): [GateReference, Role][] {
  if (arrow === '<-->') return [left, right].map((end) => [end, 'both']);
  return [left, right].map((end) => [end, (end === left) === (arrow === '-->') ? 'source' : 'target']);
}

function checkChannel(report: Report, channel: ChannelDecl, scope: NameScope): void {
  const type = channel.type
    ? checkTypeReference(report, channel.type, 'channel', scope)
    : report.type.types.get(impliedChannelType(channel));
  checkBody(report, channel, type, scope);
}

function checkEnd(report: Report, end: GateReference, role: Role, scope: NameScope): void {
  checkValue(report, end.moduleIndex, INTEGER, scope);
  checkValue(report, end.gateIndex, INTEGER, scope);
  const holder = holderOf(report, end);
  const gate = holder && findGate(report, holder, end.gate);
  const fault = gate && (indexFault(end, gate) ?? directionFault(end, gate, role));
  if (fault) report.error(end, fault);
}

function holderOf(report: Report, { module, moduleIndex }: GateReference): NedType | undefined {
  if (!module) return report.type;
  const submodule = report.type.submodule(module.text);
  if (!submodule) report.missingMember(report.type, 'submodule', module);
  else if (submodule.decl.size && !moduleIndex)
    report.warning(module, `"${module.text}" is a vector. Without an index this means ${module.text}[0].`);
  else if (!submodule.decl.size && moduleIndex) report.warning(module, `"${module.text}" is not a vector.`);
  return submodule?.type?.isModule || submodule?.type?.kind === 'moduleinterface' ? submodule.type : undefined;
}

function indexFault({ gateIndex, isNextFree }: GateReference, { name, isVector }: NedGate): string | undefined {
  if (isVector === (gateIndex !== undefined || isNextFree)) return undefined;
  return isVector ? `Gate "${name}" is a vector, so it needs an index or ++.` : `Gate "${name}" is not a vector.`;
}

/** Why this end cannot play its role. A gate of the enclosing module is seen from inside, so the other way round. */
export function directionFault(
  { module, half }: GateReference,
  { name, direction }: Pick<NedGate, 'name' | 'direction'>,
  role: Role,
): string | undefined {
  if (direction !== 'inout') {
    if (half) return `Gate "${name}" is not inout, so it has no $${half} side.`;
    if (role === 'both') return `"<-->" joins inout gates, but "${name}" is an ${direction}.`;
  } else if (role === 'both') return half && `"<-->" joins both sides of "${name}", so leave out $${half}.`;
  else if (!half) return `Gate "${name}" is inout. Join it with "<-->", or name one side, ${name}$i or ${name}$o.`;
  const isOutput = half ? half === 'o' : direction === 'output';
  if (isOutput === ((role === 'source') === (module !== undefined))) return undefined;
  const gate = `${isOutput ? 'an output' : 'an input'} of ${module ? 'a submodule' : 'the enclosing module'}`;
  return `A connection cannot ${role === 'source' ? 'start' : 'end'} at "${name}", which is ${gate}.`;
}

/** Finds what is certain without building: two unconditional connections at one gate that has no index. */
function checkConnectedOnce(report: Report): void {
  const taken = new Set<string>();
  for (const owner of report.type.lineage) {
    for (const item of owner.decl.connections) {
      if (item.kind === 'group' || item.clauses.length > 0) continue;
      if (item.channel && reconnects(item.channel)) continue;
      for (const [end, role] of endsOf(item)) {
        if (end.moduleIndex || end.gateIndex || end.isNextFree) continue;
        const name = end.module ? `${end.module.text}.${end.gate.text}` : end.gate.text;
        const uses = (role === 'both' ? ['source', 'target'] : [role]).map((side) => `${name} ${side}`);
        if (owner === report.type && uses.some((use) => taken.has(use)))
          report.error(end, `Gate "${name}" is already connected.`);
        for (const use of uses) taken.add(use);
      }
    }
  }
}
