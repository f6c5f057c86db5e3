import type { MsgType } from '../../src-kernel/lang/msg/msgType.ts';
import { Properties } from '../../src-kernel/lang/ned/properties.ts';
import { code, type Content, markup, table } from './html.ts';
import { annotations, memberName } from './nedTables.ts';
import type { Site } from './site.ts';

/** Its own fields come first, then those of each base type. */
export function fieldTable(type: MsgType, site: Site): Content {
  const mentions = type.lineage.flatMap((owner) => owner.decl.fields);
  const rows = type.lineage.flatMap((owner) =>
    owner.fields.map((field) => {
      const [name, written] = [field.name.text, field.type!.text];
      const properties = Properties.none.mergedWith(field.properties);
      const choices = properties.get('enum')?.value();
      const value = mentions.find((other) => other.name.text === name && other.value)?.value;
      const cells = [
        memberName(field.isArray ? `${name}[${field.size?.text ?? ''}]` : name, owner, type, site),
        [
          markup`<code>${site.link(owner.resolve(written), written)}${field.isPointer && ' *'}</code>`,
          choices && markup`<small>one of ${site.link(owner.resolve(choices), choices)}</small>`,
        ],
        code(value?.text),
        [site.comment(owner.locate(field)), annotations(properties, ['enum'])],
      ];
      return { id: `field-${name}`, cells };
    }),
  );
  return table(['Name', 'Type', 'Initial value', 'Description'], rows);
}

export function valueTable(type: MsgType, site: Site): Content {
  const rows = type.decl.members.map((member) => ({
    id: `value-${member.name.text}`,
    cells: [code(member.name.text), code(member.value?.text), site.comment(type.locate(member))],
  }));
  return table(['Name', 'Value', 'Description'], rows);
}
