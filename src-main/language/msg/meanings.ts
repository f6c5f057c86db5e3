import type { EnumMemberDecl, FieldDecl } from '../../../src-kernel/lang/msg/ast.ts';
import type { KernelClass, MsgType } from '../../../src-kernel/lang/msg/msgType.ts';
import { docComment } from '../docComment.ts';
import type { Meaning } from '../meaning.ts';
import { listed } from '../ned/meanings.ts';
import { oneLine } from '../text.ts';

// prettier-ignore
export const msgProperties: Record<string, [site: 'type' | 'field', snippet: string, description: string]> = {
  customize: ['type', '(true);', 'Generates only a base class, which a class of your own extends.'],
  omitGetVerb: ['type', '(true);', 'Leaves "get" out of the names of the getters.'],
  existingClass: ['type', ';', 'Describes a class that is written elsewhere, and generates none.'],
  descriptor: ['type', '(${false});', 'Whether inspectors get a description of the fields.'],
  enum: ['field', '(${Name})', 'The enum whose names inspectors show for the values.'],
  getter: ['field', '(${name})', 'The name of the getter.'],
  setter: ['field', '(${name})', 'The name of the setter.'],
  sizeGetter: ['field', '(${name})', "The name of the method that gives an array's size."],
  sizeSetter: ['field', '(${name})', "The name of the method that sets an array's size."],
  owned: ['field', '', 'The object belongs to the message, and is copied with it.'],
};

export function msgPropertyMeaning(name: string): Meaning | undefined {
  if (!Object.hasOwn(msgProperties, name)) return undefined;
  return {
    kind: 'property',
    name,
    describe: () => ({ signature: `@${name}`, language: 'msg', text: msgProperties[name][2] }),
  };
}

export function msgTypeMeaning(type: MsgType | KernelClass): Meaning {
  if (typeof type === 'string')
    return {
      kind: 'class',
      name: type,
      describe: () => ({ signature: type, text: 'A class of the simulation library.' }),
    };
  const { decl, name, unit } = type;
  return {
    kind: type.isEnum ? 'enum' : 'class',
    name,
    declaration: type.locate({ from: decl.name.to - name.length, to: decl.name.to }),
    describe: () => ({
      signature: oneLine(unit.file.source.text, { from: decl.from, to: decl.braces?.from ?? decl.to }).trim(),
      language: 'msg',
      text: docComment(type.locate(decl)),
      facts: [
        ...(decl.namespace ? [`Namespace: ${decl.namespace}`] : []),
        ...listed(
          'Fields',
          type.lineage.flatMap(({ fields }) => fields.map((field) => field.name.text)),
        ),
        ...listed(
          'Members',
          decl.members.map((member) => member.name.text),
        ),
      ],
    }),
    clashesWith: (other) => unit.lookUp(other, decl.namespace).length > 0,
  };
}

export function msgMemberMeaning({ decl, owner }: { decl: FieldDecl | EnumMemberDecl; owner: MsgType }): Meaning {
  return {
    kind: owner.isEnum ? 'constant' : 'field',
    name: decl.name.text,
    declaration: owner.locate(decl.name),
    describe: () => ({
      signature: oneLine(owner.unit.file.source.text, decl).replace(/\s*;$/, ''),
      language: 'msg',
      text: docComment(owner.locate(decl)),
      facts: [`${owner.isEnum ? 'Member' : 'Field'} of ${owner.qualifiedName}`],
    }),
    clashesWith: (other) =>
      owner.field(other) !== undefined || owner.decl.members.some(({ name }) => name.text === other),
  };
}
