import { compileMatch, type Matcher } from '../../lang/match/match.ts';
import { classNameOf } from '../../sim/className.ts';
import { Message } from '../../sim/messages/message.ts';
import { Packet } from '../../sim/messages/packet.ts';
import { SimTime } from '../../sim/time/simTime.ts';
import { quote } from '../textOutput.ts';

interface Field {
  readonly name: string;
  readonly declaredOn: string;
  readonly value: unknown;
}

const DEEPEST = 20;
const LONGEST_ARRAY = 1000;

/** The kernel's own message classes go by OMNeT++'s names in files. */
export function loggedClassName(object: object): string {
  const { constructor } = object;
  return constructor === Packet ? 'cPacket' : constructor === Message ? 'cMessage' : classNameOf(object);
}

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
    const readField = ({ name, declaredOn, value }: Field, field = 'name'): string | undefined =>
      ({ name, declaredOn, type: typeNameOf(value) })[field];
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
      .map(({ name, value }) => {
        const isNested =
          typeof value === 'object' && value !== null && !(value instanceof SimTime) && !('_core' in value);
        const text = isNested ? this.printObject(value, [...parents, object]) : `${quote(String(value ?? 'NULL'))}\n`;
        return `${indent}   ${typeNameOf(value)} ${name} = ${text}`;
      });
    return `class ${loggedClassName(object)} {\n${lines.join('')}${indent}}\n`;
  }
}

function elementsOf(field: Field): Field[] {
  const { name, value } = field;
  if (!Array.isArray(value) && !ArrayBuffer.isView(value)) return [field];
  const shown = Array.prototype.slice.call(value, 0, LONGEST_ARRAY) as unknown[];
  return shown.map((element, i) => ({ ...field, name: `${name}[${i}]`, value: element }));
}

function typeNameOf(value: unknown): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'long' : 'double';
  if (typeof value === 'boolean') return 'bool';
  if (value instanceof SimTime) return 'simtime_t';
  return typeof value === 'object' && value ? loggedClassName(value) : typeof value;
}

function fieldsOf(object: object): Field[] {
  const on = (declaredOn: string, values: object): Field[] =>
    Object.entries(values).map(([name, value]: [string, unknown]) => ({ name, declaredOn, value }));
  const own = on(classNameOf(object), object).filter(({ name }) => name !== '_envelope');
  if (!(object instanceof Message)) return own;
  const { name, kind, priority, payload, extras } = object._envelope;
  const times = { creationTime: object.getCreationTime(), timestamp: object.getTimestamp() };
  // Read from the envelope, since asking the packet for a shared inner one would copy it and so change later ids.
  const packet = payload && {
    bitLength: payload.bits,
    bitError: payload.hasBitError,
    encapsulatedPacket: payload.inner?.message,
  };
  return [
    ...on('cNamedObject', { name }),
    ...on('cMessage', { kind, schedulingPriority: priority, ...times, controlInfo: extras?.controlInfo }),
    ...on('cPacket', packet ?? {}),
    ...own,
  ].filter(({ value }) => value !== undefined);
}
