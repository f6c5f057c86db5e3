import type { PropertyDecl } from '../../ned/ast.ts';
import type { FieldDecl } from '../ast.ts';
import { EXPORTED_CLASSES, kernelFieldsOf, OBJECT_CLASSES } from '../kernelClasses.ts';
import type { MsgType } from '../msgType.ts';
import { scalarNamed } from '../scalars.ts';
import { accessorLines, storedCode } from './accessors.ts';
import { Untranslatable } from './cppExpression.ts';
import {
  arrayOf,
  customizedTooNear,
  type FieldPlan,
  fixedSize,
  initialValue,
  missingClass,
  planField,
  scopeOf,
} from './fieldPlan.ts';
import { exportedName, localName, type ModuleWriter } from './moduleWriter.ts';
import { capitalized, classOf, propertiesOf } from './shapes.ts';
import { converted } from './term.ts';
import type { Translator } from './translator.ts';

/** A small array is written out, which is the quickest way to make it. */
const LONGEST_LITERAL = 16;

/** Writes the code of one message, packet, class or struct. */
export class ClassWriter {
  private readonly plans: readonly FieldPlan[];

  constructor(
    private readonly type: MsgType,
    private readonly writer: ModuleWriter,
    private readonly translator: Translator,
  ) {
    this.plans = type.fields.map((field) => planField(field, type, writer));
  }

  writeClass(): void {
    const { type, writer, plans } = this;
    const { decl } = type;
    const isAbstract = type.isCustomized || type.properties.isOn('abstract') || plans.some(({ storage }) => !storage);
    const base = writer.attempt(decl.extends ?? decl.name, () => this.baseClass()) ?? '$msg.Value';
    writer.write(decl, '');
    writer.writeExport(
      decl,
      exportedName(type),
      (name) => `${isAbstract ? 'abstract ' : ''}class ${name} extends ${base} {`,
    );
    for (const plan of plans.filter(({ storage }) => storage)) {
      const one =
        plan.keeping === 'shared' && !type.isStruct ? `$msg.Shared<${plan.outType}> | undefined` : plan.outType;
      const access = type.isStruct ? '' : 'protected ';
      writer.write(plan.decl, `  declare ${access}${plan.storage}: ${plan.decl.isArray ? arrayOf(one) : one};`);
    }
    const values = new Map(plans.map((plan) => [plan, plan.storage ? this.storedValue(plan) : '']));
    this.writeConstructor(values);
    if (type.isStruct) this.writeStructDup();
    else {
      for (const plan of plans) writer.write(plan.decl, '', ...accessorLines(plan, values.get(plan)!));
      this.writeOwnership();
    }
    writer.write(decl, '}');
    this.writeDescription(`$msg.describe(${localName(exportedName(type))}`);
  }

  /** For `@existingClass`, if the user's TypeScript has that class. */
  writeExisting(): void {
    const existing = this.writer.supplied(this.type.name, 'value');
    if (existing) this.writeDescription(`$msg.describeLater(() => ${existing}`);
  }

  private baseClass(): string {
    const { base, unit } = this.type;
    if (base === undefined) return '$msg.Value';
    if (typeof base === 'string') {
      if (OBJECT_CLASSES.includes(base)) return kernelFieldsOf(base)?.has('name') ? '$msg.NamedValue' : '$msg.Value';
      if (EXPORTED_CLASSES.includes(base)) return classOf(base, this.writer, 'value')!;
      throw new Untranslatable(`Simwright has no class for ${base}.`);
    }
    if (base.isCustomized && base.unit === unit) throw customizedTooNear(base);
    const code = classOf(base, this.writer, 'value');
    if (code === undefined) throw missingClass(base);
    return code;
  }

  private storedValue(plan: FieldPlan): string {
    const { type, writer, translator } = this;
    const { value, type: typeName } = plan.decl;
    const code = writer.attempt(value ?? typeName!, () => initialValue(plan, type, writer, translator)) ?? 'undefined';
    return type.isStruct ? code : storedCode(code, plan);
  }

  private writeConstructor(values: ReadonlyMap<FieldPlan, string>): void {
    const { type, writer } = this;
    const { decl, root } = type;
    const isMessage =
      decl.keyword === 'message' || decl.keyword === 'packet' || root === 'cMessage' || root === 'cPacket';
    const isNamed = type.lineage.every((each) => each.isGenerated) && kernelFieldsOf(root)?.has('name');
    const [parameters, args] = isMessage
      ? ['name?: string, kind?: number', 'name, kind']
      : isNamed
        ? ['name?: string', 'name']
        : ['', ''];
    writer.write(decl, '', `  constructor(${parameters}) {`, `    super(${args});`);
    for (const [plan, value] of values)
      if (plan.storage)
        writer.write(plan.decl, `    this.${plan.storage} = ${plan.decl.isArray ? this.array(plan, value) : value};`);
    for (const field of decl.fields.filter((each) => !each.type && each.value)) {
      const code = writer.attempt(field.value!, () => this.assignment(field));
      if (code) writer.write(field, `    ${code};`);
    }
    writer.write(decl, '  }');
  }

  private array({ decl: { size } }: FieldPlan, element: string): string {
    const count = (size && this.writer.attempt(size, () => fixedSize(size.text, this.type, this.translator))) ?? '0';
    if (Number(count) <= LONGEST_LITERAL) return `[${Array<string>(Number(count)).fill(element).join(', ')}]`;
    return `$msg.filled(${count}, () => ${element})`;
  }

  private assignment({ name, value, size }: FieldDecl): string {
    const { type, writer, translator } = this;
    const inherited = type.field(name.text);
    const plan = inherited && planField(inherited.decl, inherited.owner, writer);
    const scalar = plan ? plan.shape.scalar : scalarNamed(kernelFieldsOf(type.root)?.get(name.text) ?? '');
    const term = translator.translate(value!.text, scopeOf(type));
    const wrapper =
      plan?.keeping === 'copy' && term.kind && plan.shape.type && classOf(plan.shape.type, writer, 'value');
    const code = scalar ? converted(term, scalar).code : wrapper ? `new ${wrapper}(${term.code})` : term.code;
    const index = size && translator.translate(size.text, scopeOf(type)).code;
    if (type.isStruct) return `this.${name.text}${index ? `[${index}]` : ''} = ${code}`;
    return `this.${plan?.setter ?? `set${capitalized(name.text)}`}(${index ? `${index}, ` : ''}${code})`;
  }

  /** The fields of a struct are public, so its pointers cannot be kept in boxes. */
  private writeStructDup(): void {
    const pointers = this.plans.filter(({ keeping }) => keeping === 'shared').map(({ storage }) => storage);
    if (pointers.length === 0) return;
    const body = `return super.isPointer(key) || ${JSON.stringify(pointers)}.includes(key);`;
    this.writer.write(
      this.type.decl,
      '',
      '  protected override isPointer(key: string): boolean {',
      `    ${body}`,
      '  }',
    );
  }

  private writeOwnership(): void {
    const { type, writer } = this;
    const holders = this.plans.filter(({ storage, mayHoldMessage }) => storage && mayHoldMessage);
    if (holders.length === 0) return;
    const each = (object: string, action: string): string[] =>
      holders.map(({ storage, decl }) =>
        decl.isArray
          ? `    ${object}.${storage}.forEach($msg.${action});`
          : `    $msg.${action}(${object}.${storage});`,
      );
    const copying = ['    const copy = super.dup();', ...each('copy', 'keep'), '    return copy;'];
    writer.write(type.decl, '', '  override dup(): this {', ...copying, '  }');
    if (type.root === 'cMessage' || type.root === 'cPacket')
      writer.write(
        type.decl,
        '',
        '  override dispose(): void {',
        '    super.dispose();',
        ...each('this', 'discard'),
        '  }',
      );
  }

  private writeDescription(start: string): void {
    const { type, writer } = this;
    const head = `${start}, ${JSON.stringify(type.qualifiedName)}, ${JSON.stringify(propertyTexts(type.decl.properties))}, () => [`;
    writer.write(type.decl, head);
    for (const plan of this.plans) writer.write(plan.decl, `  ${this.fieldDescription(plan)},`);
    writer.write(type.decl, ']);');
  }

  private fieldDescription(plan: FieldPlan): string {
    const { decl, storage, shape } = plan;
    const { type, translator } = this;
    const isFixed = decl.isReadonly || propertiesOf(decl).isOn('readonly') || (decl.isConst && !decl.isPointer);
    const methods = {
      getter: plan.getter,
      setter: isFixed ? undefined : plan.setter,
      sizeGetter: decl.isArray ? plan.sizeGetter : undefined,
      sizeSetter: plan.isDynamic ? plan.sizeSetter : undefined,
      remover: plan.keeping === 'owned' && storage ? plan.remover : undefined,
    };
    const text = JSON.stringify({
      name: decl.name.text,
      type: `${decl.type!.text}${decl.isPointer ? ' *' : ''}`,
      storage: type.isStruct ? decl.name.text : storage,
      ...(type.isStruct ? {} : methods),
      properties: decl.properties.length > 0 ? propertyTexts(decl.properties) : undefined,
    });
    const named = propertiesOf(decl).get('enum')?.value();
    const enumType = named ? type.resolve(named) : shape.type;
    if (typeof enumType !== 'object' || !enumType.isEnum) return text;
    const members = enumType.decl.members.map(({ name }, i) => {
      const value = this.writer.attempt(decl.name, () => translator.enumMember(enumType, i).code);
      return `[${JSON.stringify(name.text)}, ${value ?? 0}]`;
    });
    return `${text.slice(0, -1)},"enumName":${JSON.stringify(enumType.qualifiedName)},"enumMembers":[${members.join(',')}]}`;
  }
}

/** What stands in each property's parentheses, by its name. */
function propertyTexts(properties: readonly PropertyDecl[]): Record<string, string> {
  return Object.fromEntries(
    properties.map(({ name, index, keys }) => [
      index ? `${name.text}[${index.text}]` : name.text,
      keys.map((key) => `${key.name && `${key.name}=`}${key.values.map(({ text }) => text).join(',')}`).join(';'),
    ]),
  );
}
