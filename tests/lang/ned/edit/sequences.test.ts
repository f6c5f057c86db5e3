import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../src-kernel/lang/diagnostic.ts';
import { copyParts } from '../../../../src-kernel/lang/ned/edit/clipboard.ts';
import { joinsBetween } from '../../../../src-kernel/lang/ned/edit/joins.ts';
import { connectionsOf } from '../../../../src-kernel/lang/ned/edit/parts.ts';
import { planEdit } from '../../../../src-kernel/lang/ned/edit/planEdit.ts';
import { commentsIn } from '../../../../src-kernel/lang/ned/edit/textDraft.ts';
import { validateNed } from '../../../../src-kernel/lang/ned/validate.ts';
import { TextDocument } from '../../../../src-renderer/workbench/textDocument.ts';
import { path, typesWith } from './project.ts';

const starts = [
  'network Net {}',
  'import lib.*;network Net{submodules:a:Queue;b:Queue{};connections:a.out-->b.in++;}',
  '// Licence\n\n// About\nmodule Net extends lib.Base // why\n{\n\tgates: // none yet\n\t\tinput in;\n\tsubmodules: // é\n\t// gone\n}\n',
  `import lib.Queue; // one
import lib.Node;

network Net
{
  parameters:
    int n = default(2); // two
  submodules:
    // three
    a: Queue { // four
      parameters:
        delay = 1s + // five
          2s;
        @display("p=1,2;t=http://x"); // six
      gates:
        in[2];
    } // seven
    b[n]: Node if n > 0; // eight
    c: Node;  d: Queue;
  connections allowunconnected: // nine
    for i=0..n-1 { // ten
      b[i].port++ <--> { delay = 1s; } // eleven
        <--> c.port++ if i > 0;
    }
    d.in++ <-- lib.Fibre <-- a.out; // twelve
}`,
];
const moduleTypes = ['lib.Node', 'lib.Queue', 'lib.Pipe', 'other.Node', 'lib.INode'];

/** An edit that makes sense for the type as it is now, or none. `pick` chooses from a list. */
function sensibleEdit(type, pick, text) {
  const own = type.decl.submodules.map(({ name }) => name.text);
  const links = connectionsOf(type).flatMap(({ owner }, index) => (owner === type ? `#${index}` : []));
  const [module, link, part] = [pick(own), pick(links), pick([...own, ...links])];
  const { params = [], gates = [] } = type.submodule(module)?.type ?? {};
  const ends = [0, 1].map(() => ({ module: pick([...type.submodules.map(({ name }) => name), undefined]) }));
  const join = pick(joinsBetween(type, ...ends).filter(({ isTaken, loop }) => !isTaken && !loop));
  const [param, gate] = [pick(params), pick(gates.filter(({ isVector }) => isVector))];
  const values = { double: '3', int: '4', string: 'a b' };
  const change = { part: pick([part ?? '', '']), tag: pick(['p', 't', 'ls']), first: pick([0, 2]), values: [text] };
  const fresh = `x${type.file.source.text.length}_${own.length}`;
  const channel = pick(['', 'lib.Fibre', 'ned.DelayChannel']);
  return pick([
    { kind: 'addSubmodule', type: pick(moduleTypes), at: pick([undefined, { x: 5, y: -6 }]) },
    { kind: 'setDisplay', changes: [change] },
    { kind: 'allowUnconnected', isAllowed: pick([true, false]) },
    !type.param(fresh) && { kind: 'declare', section: 'parameters', text: `int ${fresh}` },
    join && { kind: 'connect', join, channel },
    part && { kind: 'remove', parts: [part, pick([...own, ...links])] },
    part && { kind: 'setCondition', part, value: pick(['', '1 < 2']) },
    module && { kind: 'setType', part: module, value: pick(moduleTypes) },
    module && { kind: 'setSize', part: module, value: pick(['2', '(1 + 2)']) },
    module && { kind: 'paste', text: copyParts(type, [module, pick(own)]) },
    param && { kind: 'setParam', part: module, name: param.name, value: pick(['', values[param.type]]) },
    gate && { kind: 'setGateSize', part: module, name: gate.name, value: pick(['', '5']) },
    link && { kind: 'setType', part: link, value: channel },
    link && { kind: 'setParam', part: link, name: 'delay', value: pick(['', '2ms']) },
  ]);
}

function play(start, steps, editFor) {
  const document = new TextDocument(path, { text: start, format: {}, revision: '' });
  const history = [];
  for (const step of steps) {
    const before = document.text.value.toString();
    const types = typesWith(before);
    const result = editFor(types, step);
    if (!result?.changes.length) continue;
    history.push(before);
    document.edit(result.changes);
    const after = document.text.value.toString();
    const now = typesWith(after);
    expect(validateNed(now, now.unit(path).file).filter(({ severity }) => severity === 'error')).toEqual([]);
    const comments = commentsIn(after);
    if (result.isPaste) expect(comments).toEqual(expect.arrayContaining(commentsIn(before)));
    else expect(comments).toEqual(commentsIn(before));
  }
  for (const before of history.reverse()) {
    document.undo();
    expect(document.text.value.toString()).toBe(before);
  }
  expect(document.text.value.toString()).toBe(start);
}

test('sensible edits are never refused, leave valid NED with all its comments, and can be undone', () => {
  const step = fc.tuple(fc.array(fc.nat(999), { minLength: 30, maxLength: 30 }), fc.string());
  fc.assert(
    fc.property(
      fc.constantFrom(...starts),
      fc.array(step, { minLength: 4, maxLength: 12, size: 'max' }),
      (start, steps) =>
        play(start, steps, (types, [numbers, text]) => {
          let next = 0;
          const edit = sensibleEdit(types.get('Net'), (list) => list[numbers[next++ % 30] % list.length], text);
          return edit && { ...planEdit(types, path, 'Net', edit), isPaste: edit.kind === 'paste' };
        }),
    ),
  );
});

test('whatever is typed into a field is either refused or leaves valid NED', () => {
  const words = fc.constantFrom(
    '1',
    's',
    'n',
    'a',
    '.',
    ';',
    '}',
    '{',
    '"',
    '//',
    '\n',
    ']',
    '[',
    ' ',
    'default(',
    ')',
  );
  const edit = fc.record({
    kind: fc.constantFrom('setType', 'setSize', 'setCondition', 'setLeft', 'setParam', 'setGateSize'),
    part: fc.constantFrom('', 'a', 'b', 'old', '#0', '#1'),
    name: fc.constantFrom('delay', 'in', 'n'),
    value: fc.array(words, { maxLength: 4 }).map((list) => list.join('')),
  });
  fc.assert(
    fc.property(fc.constantFrom(...starts), fc.array(edit), (start, edits) =>
      play(start, edits, (types, each) => {
        try {
          return planEdit(types, path, 'Net', each);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
    ),
  );
});
