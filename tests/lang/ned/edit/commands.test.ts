import { expect, test } from 'vitest';
import { copyParts } from '../../../../src-kernel/lang/ned/edit/clipboard.ts';
import { joinsBetween } from '../../../../src-kernel/lang/ned/edit/joins.ts';
import { planEdit } from '../../../../src-kernel/lang/ned/edit/planEdit.ts';
import { edited, path, typesWith } from './project.ts';

const net = (body) => `import lib.*; network Net { ${body} }`;
const set = (kind, part, value, name) => ({ kind, part, value, name });
const tag = (part, name, ...values) => ({ kind: 'setDisplay', changes: [{ part, tag: name, first: 0, values }] });
const pair = 'submodules: a: Queue; b: Queue; connections:';

test('builds a network from nothing', () => {
  const text = edited(
    '',
    { kind: 'createType', keyword: 'network', name: 'Net' },
    { kind: 'addSubmodule', type: 'lib.Queue', at: { x: 10, y: 20 } },
    { kind: 'addSubmodule', type: 'lib.Queue' },
    { kind: 'connect', join: { left: 'queue.out', arrow: '-->', right: 'queue1.in++' }, channel: 'lib.Fibre' },
    set('setParam', 'queue1', '5', 'delay'),
    { kind: 'declare', section: 'parameters', text: 'int n' },
  );
  expect(text).toBe(`import lib.Fibre;
import lib.Queue;

network Net
{
    parameters:
        int n;
    submodules:
        queue: Queue {
            @display("p=10,20");
        }
        queue1: Queue {
            delay = 5s;
        }
    connections:
        queue.out --> Fibre --> queue1.in++;
}
`);
});

test("keeps the file's tabs and comments, and names a type in full where an import would clash", () => {
  const before = 'import lib.Node;\nnetwork Net {\n\tsubmodules:\n\t\ta: Node; // first\n}';
  expect(edited(before, tag('a', 'p', '1', '2'), { kind: 'addSubmodule', type: 'other.Node' })).toBe(
    'import lib.Node;\nnetwork Net {\n\tsubmodules:\n\t\ta: Node { // first\n\t\t\t@display("p=1,2");\n\t\t}\n\t\tnode: other.Node;\n}',
  );
});

test('a move changes only the digits that differ', () => {
  const text = net('submodules: a: Node { @display("i=x ; p=120,50,row;t=a\\\\;b"); }');
  const at = text.indexOf('120') + 1;
  expect(planEdit(typesWith(text), path, 'Net', tag('a', 'p', '130', '50')).changes).toEqual([
    { from: at, to: at + 1, insert: '3' },
  ]);
});

// prettier-ignore
test.each([
  [tag('a', 't', 'x;"y"'), 'submodules: a: Node;', 'submodules: a: Node { @display("t=x\\\\;\\"y\\""); }'],
  [tag('a', 'p', '', ''), 'submodules: a: Node { @display("p=1,2"); }', 'submodules: a: Node;'],
  [tag('#0', 'ls', 'red'), `${pair} a.out --> b.in++;`, `${pair} a.out --> { @display("ls=red"); } --> b.in++;`],
  [set('setParam', 'a', 'two words', 'label'), 'submodules: a: Node;', 'submodules: a: Node { label = "two words"; }'],
  [set('setParam', 'a', 's + s', 'label'), 'string s; submodules: a: Node;', 'string s; submodules: a: Node { label = s + s; }'],
  [set('setParam', 'b', 'a.label', 'label'), 'submodules: a: Node; b: Node;', 'submodules: a: Node; b: Node { label = a.label; }'],
  [set('setParam', 'a', '10.0.0.1:80', 'label'), 'submodules: a: Node;', 'submodules: a: Node { label = "10.0.0.1:80"; }'],
  [set('setParam', '#0', '', 'delay'), `${pair} a.out --> { delay = 1s; } --> b.in++;`, `${pair} a.out --> b.in++;`],
  [set('setGateSize', 'a', '3', 'port'), 'submodules: a: Node;', 'submodules: a: Node { gates: port[3]; }'],
  [set('setCondition', '#0', 'true'), `${pair} a.out --> b.in++;`, `${pair} a.out --> b.in++ if true;`],
  [set('setType', '#0', ''), `${pair} a.out --> Fibre --> b.in++;`, `${pair} a.out --> b.in++;`],
  [set('setType', 'a', 'lib.Node'), 'submodules: a: <> like INode;', 'submodules: a: <default("Node")> like INode;'],
  [set('setType', 'b', 'lib.Pipe'), `${pair} a.out --> b.in++; b.out --> b.in++;`, 'submodules: a: Queue; b: Pipe; connections: a.out --> b.i;'],
  [set('setSize', 'a', '4'), `${pair} a.out --> b.in++;`, 'submodules: a[4]: Queue; b: Queue; connections: a[0].out --> b.in++;'],
  [{ kind: 'remove', parts: ['b'] }, `${pair} if true { a.out --> b.in++; }`, 'submodules: a: Queue; connections:'],
])('%j', (edit, before, after) => {
  expect(edited(net(before), edit)).toBe(net(after));
});

test('sets a parameter of an inherited submodule by a pattern', () => {
  expect(edited('network Net extends lib.Base {}', set('setParam', 'old', '1s', 'delay'))).toBe(
    'network Net extends lib.Base {\n    parameters:\n        old.delay = 1s;\n}',
  );
});

test.each([
  [{ kind: 'createType', keyword: 'simple', name: 'gates' }, 'cannot be a name'],
  [set('setSize', 'old', '2'), 'is inherited. Change it in Base'],
  [set('setParam', 'a', '1s; capacity = 2', 'delay'), /./],
  [set('setParam', 'a', '1kg', 'delay'), 'kg'],
  [set('setSize', 'a', '2 // two'), 'cannot hold a comment'],
  [{ kind: 'connect', join: { left: 'a.out', arrow: '-->', right: 'a.in++' }, channel: '' }, 'already connected'],
  [{ kind: 'paste', text: 'Dear reader,' }, 'holds no submodules'],
])('refuses %j', (edit, message) => {
  const text = `import lib.*; network Net extends Base { ${pair} a.out --> b.in++; }`;
  expect(() => edited(text, edit)).toThrow(message);
});

test('an error elsewhere in the file does not stop an edit', () => {
  expect(edited(net('submodules: a: Missing;'), set('setSize', 'a', '2'))).toBe(net('submodules: a[2]: Missing;'));
});

test('pastes into another file, with imports, free names and the connections among the copies', () => {
  const source = net(`submodules: a: Queue { @display("p=5,5"); } b: Queue; c: Queue;
    connections: a.out --> Fibre --> b.in++; b.out --> c.in++;`);
  const text = copyParts(typesWith(source).get('Net'), ['a', 'b']);
  const target = 'network Net {\n  submodules:\n    a: other.Node;\n}';
  expect(edited(target, { kind: 'paste', text, at: { x: 70, y: 80 } })).toBe(`import lib.Queue;
import lib.Fibre;

network Net {
  submodules:
    a: other.Node;
    a1: Queue { @display("p=70,80"); }
    b: Queue;
  connections:
    a1.out --> Fibre --> b.in++;
}`);
});

test('offers free gates first, and a loop over a vector', () => {
  const type = typesWith(net('submodules: a[3]: Queue; b: Queue; connections: a[0].out --> b.in++;')).get('Net');
  const offered = (index) =>
    joinsBetween(type, { module: 'a', index }, { module: 'b' }).map(
      ({ left, right, loop, isTaken }) => `${left} ${right}${loop ? ' loop' : ''}${isTaken ? ' taken' : ''}`,
    );
  expect(offered(1)).toEqual(['a[1].out b.in++', 'b.out a[1].in++', 'a[i].out b.in++ loop taken']);
  expect(offered(0)[0]).toBe('b.out a[0].in++');
});
