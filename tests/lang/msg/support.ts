import { formatDiagnostic } from '../../../src-kernel/lang/diagnostic.ts';
import { MsgProject, sourcesInMemory } from '../../../src-kernel/lang/msg/msgProject.ts';
import { parseMsg } from '../../../src-kernel/lang/msg/parse.ts';
import { SourceFile } from '../../../src-kernel/lang/source.ts';

export const parse = (text) => parseMsg(new SourceFile('/p/A.msg', text));

/** `others` holds further .msg and TypeScript files, by their paths below the first one's folder. */
export function unitOf(text, others = {}) {
  const sources = Object.entries(others).map(([path, content]) => new SourceFile(`/p/${path}`, content));
  const msg = [parse(text), ...sources.filter(({ path }) => path.endsWith('.msg')).map(parseMsg)];
  const code = sources.filter(({ path }) => path.endsWith('.ts'));
  return new MsgProject(sourcesInMemory(msg, code)).unit('/p/A.msg');
}

export const shown = (diagnostics) => diagnostics.map((each) => formatDiagnostic(each).replace('/p/A.msg:', ''));

export const EVERY_FORM = `// All that 4.x to 6.x allow.
cplusplus {{
#include <vector>
struct Odd { int a[2] = {1, 2}; };
}};
import lib.packet.Base;
class noncobject Address;
class far::Info extends cObject;
struct Point; message Timer; packet ::Frame; enum Mode;
@property[note](type=string; usage=field, class);
namespace net::app;
enum Colour { @class; RED = 0x1; GREEN; BLUE = -3; }
struct Pair { unsigned short a; double b[2]; };
class Old { properties: customize = true; fields: int mode enum(Mode); readonly abstract bool fields; }
packet Job extends Base {
    @descriptor(readonly);
    const cPacket *inner @owned;
    int sizes[] @sizeGetter(count);
    char mark = 'x' @note("a;b");
    Colour colour = static_cast<Colour>(-1);
    byteLength = (8 + 2) * 3 % 4;
}
cplusplus(Job::setMark) {{ }}
namespace;
`;
