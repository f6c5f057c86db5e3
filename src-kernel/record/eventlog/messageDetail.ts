import { compileMatch, type Matcher } from '../../lang/match/match.ts';
import { describeFields, type FieldDescriptor, loggedClassName } from '../../sim/messages/describeFields.ts';
import type { Message } from '../../sim/messages/message.ts';
import { SimTime } from '../../sim/time/simTime.ts';
import { quote } from '../textOutput.ts';

interface Field extends FieldDescriptor {
  readonly value: unknown;
}

const DEEPEST = 20;
const LONGEST_ARRAY = 1000;

/** Prints the fields that `eventlog-message-detail-pattern` picks: `OBJECT[:FIELD,…]`, several separated by `|`. */
export class MessageDetail {
  private readonly rules: { object: Matcher<object>; fields: Matcher<Field>[] }[];

  constructor(pattern: string) {
    const readObject = (object: object, field = 'className'): string | undefined =>
      field === 'className'
        ? loggedClassName(object)
        : fieldsOf(object)
            .find(({ name }) => name === field)
            ?.value?.toString();
    const readField = ({ name, declaredOn, type }: Field, field = 'name'): string | undefined =>
      ({ name, declaredOn, type })[field];
    this.rules = pattern.split(/[|;]/).map((rule) => {
      const [object, fields = '*'] = rule.split(/(?<!:):(?!:)/);
      return {
        object: compileMatch(object, readObject, { dotted: false }),
        fields: fields.split(',').map((field) => compileMatch(field, readField, { dotted: false })),
      };
    });
  }

  print(message: Message): string {
    return this.printObject(message, []);
  }

  private printObject(object: object, parents: readonly object[]): string {
    if (parents.includes(object) || parents.length >= DEEPEST) return '<pruned>\n';
    const rules = this.rules.filter((rule) => rule.object(object));
    if (rules.length === 0) return `class ${loggedClassName(object)} {...}\n`;
    const indent = '   '.repeat(parents.length);
    const lines = fieldsOf(object)
      .filter((field) => rules.some(({ fields }) => fields.some((matches) => matches(field))))
      .flatMap(elementsOf)
      .map(({ name, type, value }) => {
        const isNested =
          typeof value === 'object' && value !== null && !(value instanceof SimTime) && !('_core' in value);
        const text = isNested ? this.printObject(value, [...parents, object]) : `${quote(String(value ?? 'NULL'))}\n`;
        return `${indent}   ${type}${type.endsWith('*') ? '' : ' '}${name} = ${text}`;
      });
    return `class ${loggedClassName(object)} {\n${lines.join('')}${indent}}\n`;
  }
}

/** A field that refers to nothing is left out. */
function fieldsOf(object: object): Field[] {
  return describeFields(object)
    .map((field) => ({ ...field, value: valueOf(field) }))
    .filter(({ value }) => value !== undefined);
}

/** The getter of an abstract field may refuse, which must not end a run that works without the log. */
function valueOf(field: FieldDescriptor): unknown {
  try {
    return field.get();
  } catch (error) {
    return `<${error instanceof Error ? error.message : String(error)}>`;
  }
}

function elementsOf(field: Field): Field[] {
  const { name, value, isArray } = field;
  if (!isArray) return [field];
  const shown = Array.prototype.slice.call(value, 0, LONGEST_ARRAY) as unknown[];
  return shown.map((element, i) => ({ ...field, name: `${name}[${i}]`, value: element }));
}
