import type { Expression, NameStep } from '../../../src-kernel/lang/expression/ast.ts';
import type * as ast from '../../../src-kernel/lang/ned/ast.ts';
import { impliedChannelType } from '../../../src-kernel/lang/ned/channelType.ts';
import type { NedType } from '../../../src-kernel/lang/ned/nedType.ts';
import type { NedTypes } from '../../../src-kernel/lang/ned/nedTypes.ts';
import { typesOf } from '../../../src-kernel/lang/ned/validate/file.ts';
import { type Meaning, occurrence, type Occurrence } from '../meaning.ts';
import { oneLine } from '../text.ts';
import { choosableTypes, loopVariableMeaning, type MemberKind, memberMeanings, typeMeaning } from './meanings.ts';
import { inside, pathOccurrences, stepsOf } from './paths.ts';
import { functionMeaning, propertyMeaning } from './vocabulary.ts';

interface Scope {
  /** Inside the braces of a submodule or channel: its type, if that is known. */
  readonly body?: { readonly type: NedType | undefined };
  readonly loops?: readonly Meaning[];
  /** Strings here name types: any that `like` can choose, or those like this interface. */
  readonly chooses?: NedType | true;
}

/** By custom, a string parameter that chooses a submodule's type says so in its name. */
export const choosesType = (parameterName: string): boolean => /(?:type|typename|class)$/i.test(parameterName);

export function nedOccurrences(types: NedTypes, file: ast.NedFile): Occurrence[] {
  return [
    ...file.imports.flatMap(({ name }) => typeNameOccurrences(name, (text) => types.get(text))),
    ...file.properties.map(({ name }) => occurrence(name, () => propertyMeaning(name.text))),
    ...typesOf(types, file).flatMap((type) => new TypeReader(type).read()),
  ];
}

/** The last step of a name, and the one before it, which names the outer type of an inner one. */
export function typeNameOccurrences(
  { text, to }: { text: string; to: number },
  resolve: (name: string) => NedType | readonly NedType[] | undefined,
): Occurrence[] {
  const [last, outer] = text.split('.').reverse();
  const found = (): NedType[] => [resolve(text) ?? []].flat();
  const own = occurrence({ text: last, from: to - last.length }, () => found().map(typeMeaning));
  if (outer === undefined) return [own];
  const outerName = { text: outer, from: own.from - 1 - outer.length };
  return [
    own,
    occurrence(outerName, () => found().flatMap(({ enclosing }) => (enclosing ? typeMeaning(enclosing) : []))),
  ];
}

function subexpressions(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'name':
    case 'sizeof':
    case 'exists':
      return expression.steps.flatMap(({ index }) => index ?? []);
    case 'call':
      return expression.args;
    case 'const':
    case 'unary':
      return [expression.operand];
    case 'binary':
      return [expression.left, expression.right];
    case 'conditional':
      return [expression.test, expression.then, expression.otherwise];
    case 'array':
      return expression.items;
    case 'object':
      return expression.fields.map(({ value }) => value);
    case 'member':
      return [expression.target, ...(expression.args ?? [])];
    case 'subscript':
      return [expression.target, expression.index];
    default:
      return [];
  }
}

class TypeReader {
  private readonly found: Occurrence[] = [];
  private readonly text: string;

  constructor(private readonly type: NedType) {
    this.text = type.file.source.text;
  }

  read(): Occurrence[] {
    const { type, found } = this;
    const { decl } = type;
    found.push(occurrence(decl.name, () => typeMeaning(type)));
    for (const name of [...decl.extends, ...decl.like])
      found.push(...typeNameOccurrences(name, (text) => type.resolveInHeader(text)));
    this.readBody(decl, type, {});
    for (const submodule of decl.submodules) {
      this.member(submodule.name, 'submodule', () => type);
      this.readExpression(submodule.size, {});
      this.readExpression(submodule.condition?.test, {});
      const declared = this.readTypeReference(submodule.type, {});
      this.readBody(submodule, declared, { body: { type: declared } });
    }
    for (const item of decl.connections) this.readConnection(item, []);
    return found;
  }

  private member(name: { text: string; from: number }, kind: MemberKind, holder: () => NedType | undefined): void {
    this.found.push(occurrence(name, () => memberMeanings(holder(), kind, name.text)));
  }

  private readTypeReference({ name, choice }: ast.TypeReference, scope: Scope): NedType | undefined {
    const declared = this.type.resolve(name.text);
    this.found.push(...typeNameOccurrences(name, () => declared));
    this.readExpression(choice?.expression, { ...scope, chooses: declared });
    return declared;
  }

  private readBody({ params, gates, properties }: ast.Body, holder: NedType | undefined, scope: Scope): void {
    for (const param of params) {
      const { name, isPattern, value } = param;
      if (isPattern) {
        const steps = stepsOf(this.text.slice(name.from, name.to), name.from);
        const names = pathOccurrences(steps, () => inside(holder), !name.text.endsWith('.typename'));
        this.found.push(...names.map((each) => ({ ...each, line: param })));
      } else this.member(name, 'parameter', () => holder);
      this.readExpression(value?.expression, { ...scope, chooses: choosesType(name.text) || undefined });
    }
    for (const { name, size } of gates) {
      this.member(name, 'gate', () => holder);
      this.readExpression(size, scope);
    }
    for (const property of [...properties, ...[...params, ...gates].flatMap((member) => member.properties)])
      this.readProperty(property, holder);
  }

  private readProperty({ name, from, to }: ast.PropertyDecl, holder: NedType | undefined): void {
    this.found.push(occurrence(name, () => propertyMeaning(name.text)));
    if (name.text !== 'display') return;
    for (const { 0: text, index } of this.text.slice(from, to).matchAll(/(?<=\$\{?)[\p{L}_][\p{L}\p{N}_]*/gu))
      this.member({ text, from: from + index }, 'parameter', () => (holder?.param(text) ? holder : this.type));
  }

  private readConnection(item: ast.ConnectionItem, outerLoops: readonly Meaning[]): void {
    const loops = [...outerLoops];
    for (const clause of item.clauses) {
      for (const part of clause.kind === 'if' ? [clause.test] : [clause.first, clause.last])
        this.readExpression(part, { loops: [...loops] });
      if (clause.kind === 'if') continue;
      const variable = loopVariableMeaning(this.type, clause.variable, oneLine(this.text, clause));
      this.found.push(occurrence(clause.variable, () => variable));
      loops.push(variable);
    }
    if (item.kind === 'group') {
      for (const inner of item.items) this.readConnection(inner, loops);
      return;
    }
    for (const { module, moduleIndex, gate, gateIndex } of [item.left, item.right]) {
      if (module) this.member(module, 'submodule', () => this.type);
      this.member(gate, 'gate', () => (module ? this.type.submodule(module.text)?.type : this.type));
      this.readExpression(moduleIndex, { loops });
      this.readExpression(gateIndex, { loops });
    }
    const { channel } = item;
    if (!channel) return;
    const type = channel.type
      ? this.readTypeReference(channel.type, { loops })
      : this.type.types.get(impliedChannelType(channel));
    this.readBody(channel, type, { loops, body: { type } });
  }

  private readExpression(expression: Expression | undefined, scope: Scope): void {
    if (!expression) return;
    const { chooses } = scope;
    if ('steps' in expression) this.readSteps(expression.steps, expression.kind === 'name', scope);
    else if (expression.kind === 'call')
      this.found.push(
        occurrence({ text: expression.name, from: expression.from }, () => functionMeaning(expression.name)),
      );
    else if (expression.kind === 'string' && chooses && /^[\w.]+$/.test(expression.value)) {
      const resolve = (name: string): NedType[] =>
        choosableTypes(this.type.types, name, chooses === true ? undefined : chooses);
      this.found.push(...typeNameOccurrences({ text: expression.value, to: expression.to - 1 }, resolve));
    }
    for (const inner of subexpressions(expression)) this.readExpression(inner, scope);
  }

  private readSteps(steps: readonly NameStep[], isValue: boolean, { body, loops }: Scope): void {
    const { type } = this;
    // In the braces of a submodule, a bare name is the submodule's own in OMNeT++ 6, and its parent's before that.
    let holders = !body ? [type.enclosing, type] : type.types.dialect === 6 ? [body.type, type] : [type];
    if (!body && (!isValue || type.types.dialect === 6)) holders.reverse();
    for (const [i, { name: text, from }] of steps.entries()) {
      const isLast = i === steps.length - 1;
      if (text === 'this') holders = [body ? body.type : type];
      else if (text === 'parent' && !isLast && !type.submodule(text)) holders = [body ? type : type.enclosing];
      else {
        const candidates = holders;
        const kinds: MemberKind[] = !isLast ? ['submodule'] : isValue ? ['parameter'] : ['gate', 'submodule'];
        const loop = steps.length === 1 && isValue ? loops?.findLast(({ name }) => name === text) : undefined;
        const options = (): Meaning[][] =>
          candidates.flatMap((holder) => kinds.map((kind) => memberMeanings(holder, kind, text)));
        this.found.push(occurrence({ text, from }, () => loop ?? options().find(({ length }) => length > 0)));
        holders = candidates.map((holder) => holder?.submodule(text)?.type);
      }
    }
  }
}
