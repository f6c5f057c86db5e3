import { join, relative } from 'node:path';
import { Checker } from '../../src-main/check/checker.ts';
import { languageService } from '../../src-main/language/languageService.ts';
import { folderWith } from '../support/product.ts';

export const model = {
  'apps/Apps.ned': `package apps;

// Anything that a ~Host runs.
moduleinterface IApp
{
    parameters:
        double gap @unit(s);
    gates:
        output out;
}

simple Ping like IApp
{
    parameters:
        double gap @unit(s) = default(1s); // between two requests,
                                           // on average
        int size = default(64);
        bool verbose = default(false);
        @signal[sent](type=long);
    gates:
        output out;
}

simple Bulk like IApp
{
    double gap @unit(s) = default(2s);
    int size = default(1);
    gates:
        output out;
}

simple Sink
{
    int size = default(0);
    gates:
        input in[];
}
`,
  'Net.ned': `import apps.IApp;
import apps.Sink;

module Host
{
    parameters:
        int id;
        @display("t=$id");
        app.gap = default(3s);
    gates:
        output out;
    submodules:
        app: <default("Ping")> like IApp;
    connections:
        app.out --> out;
}

network Net
{
    parameters:
        int n = default(2);
    submodules:
        host[n]: Host { id = index; }
        sink: Sink;
    connections:
        for i = 0..n-1 {
            host[i].out --> { delay = 1ms; } --> sink.in++;
        }
}
`,
  'omnetpp.ini': `[General]
network = Net
Net.host[0].app.gap = 5s
**.gap = 6s
**.size = 10

[Config Many]
repeat = 2
*.n = \${N=3,4}
*.host[1].app.typename = "Bulk"

[Config More]
extends = Many
*.sink.size = \${N}
`,
};

export const applied = (text, edits) =>
  edits
    .toSorted((a, b) => a.from - b.from)
    .reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);

export function openProject(given = model) {
  const files = { ...given };
  const root = folderWith(files);
  const checker = new Checker({ root, isWatched: true });
  const service = languageService(checker);
  const buffers = new Map();
  const file = (name) => [join(root, name), buffers];
  const edit = (name, text) => buffers.set(join(root, name), (files[name] = text));
  return {
    root,
    files,
    checker,
    service,
    file,
    edit,
    /** The arguments for the place of the `|` in a piece of the file. */
    at(name, piece) {
      const start = files[name].indexOf(piece.replace('|', ''));
      if (start < 0) throw new Error(`${name} has no ${piece}`);
      return [...file(name), start + piece.indexOf('|')];
    },
    apply(change) {
      for (const { path, base = '', edits } of change.files) edit(relative(root, path), applied(base, edits));
    },
    places: (targets) => targets.map(({ file, line }) => `${relative(root, file)}:${line}`),
    faults: () => checker.check([root], buffers).diagnostics.map(({ message }) => message),
  };
}
