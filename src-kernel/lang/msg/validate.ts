import { type Diagnostic, errorAt, warningAt } from '../diagnostic.ts';
import { nearest } from '../nearest.ts';
import type { Name, PropertyDecl } from '../ned/ast.ts';
import { Properties } from '../ned/properties.ts';
import type { Span } from '../source.ts';
import type { FieldDecl } from './ast.ts';
import { COMMON_CLASSES, kernelFieldsOf } from './kernelClasses.ts';
import { type KernelClass, MAX_LINEAGE, type MsgType, simpleNameOf } from './msgType.ts';
import type { MsgUnit } from './msgUnit.ts';
import { scalarNamed, scalarNames } from './scalars.ts';

const MAX_DIAGNOSTICS = 200;

/** Properties that change the generated code, so that a misspelt one would go unnoticed until much later. */
const SHAPING_PROPERTIES = [
  ...['customize', 'omitGetVerb', 'existingClass', 'descriptor', 'enum', 'owned', 'allowReplace'],
  ...['getter', 'setter', 'sizeGetter', 'sizeSetter'],
];

/** All that is wrong with a file for any compiler, OMNeT++'s included. C++ text is not judged. */
export function validateMsg(unit: MsgUnit): Diagnostic[] {
  const { diagnostics } = unit.file;
  // A damaged tree would give errors that only follow from the damage.
  return diagnostics.length > 0 ? [...diagnostics] : new Validation(unit).run();
}

class Validation {
  private readonly diagnostics: Diagnostic[] = [];
  private readonly isBlind: boolean;

  constructor(private readonly unit: MsgUnit) {
    this.isBlind = unit.hasBlindSpots;
  }

  run(): Diagnostic[] {
    const { unit } = this;
    for (const statement of unit.file.imports.filter((each) => !unit.imported(each))) {
      const file = `${statement.name.text.replaceAll('.', '/')}.msg`;
      this.warn(statement.name, `Cannot find ${file} from this file's folder or those above it, or on the NED path.`);
    }
    const defined = new Set<string>();
    for (const type of unit.types.filter((each) => each.isDefinition)) {
      if (this.diagnostics.length >= MAX_DIAGNOSTICS) break;
      if (defined.has(type.qualifiedName)) this.report(type.decl.name, `${type.name} is defined twice in this file.`);
      defined.add(type.qualifiedName);
      this.checkRepeats([...type.fields, ...type.decl.members], type);
      if (!type.isEnum) this.checkClass(type);
    }
    return this.diagnostics.slice(0, MAX_DIAGNOSTICS).sort((a, b) => a.place!.from! - b.place!.from!);
  }

  private checkRepeats(items: readonly { name: Name }[], type: MsgType): void {
    const seen = new Set<string>();
    for (const { name } of items) {
      if (seen.has(name.text)) this.report(name, `${type.name} has "${name.text}" already.`);
      seen.add(name.text);
    }
  }

  private checkClass(type: MsgType): void {
    const { name, fields, properties } = type.decl;
    if (type.isGenerated && name.text.includes('::'))
      this.report(name, 'A definition takes a plain name. Put a namespace statement above it.');
    if (type.isStruct && type.isCustomized) this.report(name, 'A struct cannot be customized. Make it a class.');
    this.checkProperties(properties);
    this.checkBase(type);
    for (const field of fields) {
      this.checkProperties(field.properties);
      if (field.type) this.checkField(field, field.type, type);
      else this.checkAssignment(field, type);
    }
  }

  private checkBase(type: MsgType): void {
    const { extends: name, keyword } = type.decl;
    if (!name || name.text === 'void') return;
    if (scalarNamed(name.text)) return this.report(name, `${name.text} cannot be extended.`);
    const base = this.requireType(name, type);
    if (base === undefined) return;
    const { lineage, root } = type;
    const last = lineage.at(-1)!;
    if (last.base === type) return this.report(name, `${type.name} extends itself.`);
    if (lineage.length > MAX_LINEAGE) return this.report(name, `${type.name} has more than ${MAX_LINEAGE} base types.`);
    if (!type.isGenerated) return;
    const baseKeyword = typeof base === 'string' ? 'class' : base.decl.keyword;
    if (baseKeyword === 'enum' || (baseKeyword === 'struct') !== type.isStruct)
      return this.report(name, `A ${keyword} cannot extend ${name.text}, which is ${withArticle(baseKeyword)}.`);
    const roots = keyword === 'packet' ? ['cPacket'] : keyword === 'message' ? ['cMessage', 'cPacket'] : undefined;
    const isRootKnown = last.isGenerated || last.decl.keyword === 'message';
    if (!roots || root === undefined || !isRootKnown || roots.includes(root)) return;
    // OMNeT++ 4.x cannot see behind an announcement, and so lets this pass.
    const isAnnounced = this.unit.types.some((each) => !each.isDefinition && each.name === simpleNameOf(name.text));
    if (isAnnounced) this.warn(name, `${name.text} is not a ${keyword}, so ${type.name} will not be one.`);
    else this.report(name, `A ${keyword} cannot extend ${name.text}, which is not a ${keyword}.`);
  }

  private checkField(field: FieldDecl, typeName: Name, owner: MsgType): void {
    const isScalar = scalarNamed(typeName.text) !== undefined;
    const type = isScalar ? undefined : this.requireType(typeName, owner);
    this.checkEnumOf(field, owner);
    if (!owner.isGenerated) return;
    if (owner.isStruct && field.isAbstract)
      this.report(field.name, 'A struct cannot have an abstract field. Make it a class.');
    else if (owner.isStruct && field.isArray && !field.size)
      this.report(field.name, 'An array in a struct needs a size. Give it one, or make the struct a class.');
    if (field.isAbstract && field.value) this.report(field.value, 'An abstract field has nowhere to keep a value.');
    if (typeof type === 'object' && isHeldInPlace(field) && contains(type, owner))
      this.report(
        typeName,
        `${owner.name} would contain itself. Make the field a pointer, or an array without a size.`,
      );
  }

  private checkEnumOf(field: FieldDecl, owner: MsgType): void {
    const name = field.properties.find((property) => property.name.text === 'enum')?.keys[0]?.values[0];
    if (!name) return;
    const type = this.requireType(name, owner);
    if (typeof type === 'object' && !type.isEnum) this.report(name, `${name.text} is not an enum.`);
  }

  private checkAssignment({ name, value, isArray, size }: FieldDecl, owner: MsgType): void {
    if (!value) return this.report(name, `"${name.text}" needs a type, or a value if it is an inherited field.`);
    const found = owner.field(name.text);
    if (found?.decl.isArray && !size) return this.report(name, `"${name.text}" is an array. Assign one element of it.`);
    if (found && isArray && !found.decl.isArray) return this.report(name, `"${name.text}" is not an array.`);
    // The assignment calls a setter, which code outside the definitions may have added.
    const isOpen = owner.lineage.some(
      (type) =>
        !type.isGenerated ||
        type.isCustomized ||
        type.properties.get('implements') !== undefined ||
        type.unit.file.blocks.some(({ target }) => target?.text === type.name),
    );
    const builtIn = owner.isStruct ? new Map() : kernelFieldsOf(owner.root);
    if (found || isOpen || !builtIn || builtIn.has(name.text)) return;
    const fields = owner.lineage.flatMap((type) => type.fields);
    const setter = `set${name.text[0].toUpperCase()}${name.text.slice(1)}`;
    if (fields.some(({ properties }) => Properties.none.mergedWith(properties).get('setter')?.value() === setter))
      return;
    const names = [...fields.map((field) => field.name.text), ...builtIn.keys()];
    this.report(name, `${owner.name} inherits no field "${name.text}".`, nearest(name.text, names));
  }

  private checkProperties(properties: readonly PropertyDecl[]): void {
    for (const { name } of properties.filter((each) => !SHAPING_PROPERTIES.includes(each.name.text))) {
      const guess = nearest(name.text, SHAPING_PROPERTIES, 1);
      if (guess) this.warn(name, `@${name.text} has no effect.`, guess);
    }
  }

  private requireType(name: Name, user: MsgType): MsgType | KernelClass | undefined {
    const found = this.unit.lookUp(name.text, user.decl.namespace);
    if (found.length > 1) {
      const choices = found.map((type) => (typeof type === 'string' ? type : type.qualifiedName));
      this.report(name, `"${name.text}" may mean ${choices.join(' or ')}. Give its namespace.`);
    } else if (found.length === 0 && !this.isBlind && this.diagnostics.length < MAX_DIAGNOSTICS) {
      const guess = nearest(name.text, [...this.unit.visibleTypeNames, ...scalarNames, ...COMMON_CLASSES]);
      this.report(name, `There is no type "${name.text}".${guess ? '' : ' Define, import or announce it.'}`, guess);
    }
    return found.length === 1 ? found[0] : undefined;
  }

  private report({ from, to }: Span, message: string, suggestion?: string): void {
    this.diagnostics.push(errorAt({ source: this.unit.file.source, from, to }, message, suggestion));
  }

  private warn({ from, to }: Span, message: string, suggestion?: string): void {
    this.diagnostics.push(warningAt({ source: this.unit.file.source, from, to }, message, suggestion));
  }
}

function withArticle(keyword: string): string {
  return `${keyword === 'enum' ? 'an' : 'a'} ${keyword}`;
}

/** Whether making the owner makes a value of the field's type. */
function isHeldInPlace({ isPointer, isAbstract, isArray, size }: FieldDecl): boolean {
  return !isPointer && !isAbstract && (!isArray || size !== undefined);
}

function contains(outer: MsgType, inner: MsgType): boolean {
  const parts = new Set([outer]);
  for (const part of parts) {
    if (!part.isGenerated) continue;
    const held = part.fields.filter(isHeldInPlace).map(({ type }) => part.resolve(type!.text));
    for (const next of [part.base, ...held]) if (typeof next === 'object') parts.add(next);
  }
  return parts.has(inner);
}
