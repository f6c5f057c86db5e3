import { nearest } from '../../nearest.ts';
import type { Body, Name, ParamDecl, SubmoduleDecl, TypeReference } from '../ast.ts';
import type { NedGate, NedParam, NedType } from '../nedType.ts';
import { checkNotFixed, checkValueForm } from './declaration.ts';
import { BOOLEAN, checkValue, INTEGER, STRING } from './expressions.ts';
import type { NameScope } from './nameScope.ts';
import { MAX_DIAGNOSTICS, type Report } from './report.ts';

/** The values of a type's own parameters and gate sizes. */
export function checkOwnValues(report: Report): void {
  const { type } = report;
  for (const decl of type.decl.params) checkAssignment(report, decl, type.param(decl.name.text), {});
  for (const decl of type.decl.gates) checkValue(report, decl.size, INTEGER);
}

function checkAssignment(report: Report, decl: ParamDecl, param: NedParam | undefined, scope: NameScope): void {
  const target = decl.name.text.endsWith('.typename') ? STRING : param;
  checkValue(report, decl.value?.expression, target, {
    ...scope,
    isDefault: decl.value?.mode === 'default',
    assigned: decl.name.text,
  });
}

export function checkSubmodule(report: Report, decl: SubmoduleDecl): void {
  checkValue(report, decl.size, INTEGER);
  checkValue(report, decl.condition?.test, BOOLEAN);
  checkBody(report, decl, checkTypeReference(report, decl.type, 'module', {}), {});
}

export function checkTypeReference(
  report: Report,
  { name, isLike, choice }: TypeReference,
  family: 'module' | 'channel',
  scope: NameScope,
): NedType | undefined {
  const kinds = isLike
    ? [`${family}interface` as const]
    : family === 'module'
      ? (['simple', 'compound'] as const)
      : [family];
  const type = report.expectType(name, report.type.resolve(name.text), kinds);
  const chosen = choice?.expression;
  checkValue(report, chosen, STRING, scope);
  if (
    type &&
    chosen?.kind === 'string' &&
    chosen.value !== '' &&
    type.types.implementers(chosen.value, type).length === 0
  )
    report.warning(chosen, `No type "${chosen.value}" is like ${type.name}.`);
  return type;
}

/** What the braces of a submodule or channel of type `type` hold. */
export function checkBody(report: Report, body: Body, type: NedType | undefined, outer: NameScope): void {
  const scope = { ...outer, body: { type } };
  checkBodyAgainst(report, body, type);
  for (const decl of body.params) checkAssignment(report, decl, type?.param(decl.name.text), scope);
  for (const { size } of body.gates) checkValue(report, size, INTEGER, scope);
}

/** The same, without looking into expressions. */
export function checkBodyAgainst(report: Report, body: Body, type: NedType | undefined): void {
  const fixed = new Set<string>();
  for (const decl of body.params) {
    const { name } = decl;
    checkValueForm(report, decl);
    if (decl.type)
      report.error(name, `A parameter can be declared only in a type. Leave out "${decl.type}" to set it.`);
    const param = type && !decl.isPattern && !decl.type ? findParam(report, type, name) : undefined;
    if (param && fixed.has(name.text)) report.error(name, `Parameter "${name.text}" is already set above.`);
    else if (param && !type!.isInterface) checkNotFixed(report, decl, param);
    if (decl.value?.mode === 'value') fixed.add(name.text);
  }
  for (const { name, direction, isVector } of body.gates) {
    if (direction) report.error(name, `A gate can be declared only in a type. Leave out "${direction}" to size it.`);
    const gate = type && !direction ? findGate(report, type, name) : undefined;
    if (gate && isVector && !gate.isVector) report.error(name, `Gate "${name.text}" is not a vector.`);
  }
}

function findParam(report: Report, type: NedType, name: Name): NedParam | undefined {
  const param = type.param(name.text);
  if (!param) reportMissing(report, type, 'parameter', name, (each) => each.params);
  return param;
}

export function findGate(report: Report, type: NedType, name: Name): NedGate | undefined {
  const gate = type.gate(name.text);
  if (!gate) reportMissing(report, type, 'gate', name, (each) => each.gates);
  return gate;
}

/** A member that an interface lacks is still found at run time, if the type that is chosen for it has one. */
function reportMissing(
  report: Report,
  type: NedType,
  what: 'parameter' | 'gate',
  name: Name,
  membersOf: (type: NedType) => readonly { name: string }[],
): void {
  if (!type.isInterface) return report.missingMember(type, what, name);
  if (report.diagnostics.length >= MAX_DIAGNOSTICS) return;
  const possible = type.types.all.filter((each) => each === type || each.interfaces.has(type));
  const names = possible.flatMap(membersOf).map((member) => member.name);
  if (names.includes(name.text)) return;
  report.warning(
    name,
    `Neither ${type.name} nor any type like it has a ${what} "${name.text}".`,
    nearest(name.text, names),
  );
}
