import { NedTypes } from '../../src-kernel/lang/ned/nedTypes.ts';
import { parseNed } from '../../src-kernel/lang/ned/parse.ts';
import { SourceFile } from '../../src-kernel/lang/source.ts';
import { describeType } from '../../src-main/editing/describeType.ts';

const library = `
  moduleinterface INode {}
  simple Node like INode { double x @unit(m) = default(1km); @display("i=block/queue,red;t=$x"); gates: inout g[]; input in[]; output out[]; }
`;

/** The diagram of the type `Net` in `text`, which may use `Node` and `INode`. */
export function diagramOf(text) {
  const file = parseNed(new SourceFile('/net.ned', library + text));
  return describeType(new NedTypes([{ file }], 4).get('Net')).diagram;
}
