import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

const launcher = fileURLToPath(new URL('../../build/simwright.mjs', import.meta.url));

/** Starts the built `simwright lsp` on a folder, as an editor would. */
export async function startLsp(root, capabilities = {}) {
  const child = spawn(process.execPath, [launcher, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = new Promise((resolve) => child.on('exit', resolve));
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  );
  const waiting = new Map();
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities });
  await connection.sendNotification('initialized', {});

  const uri = (name) => pathToFileURL(join(root, name)).href;
  /** Gives the diagnostics that follow. */
  const tell = (method, name, document, params) =>
    new Promise((resolve) => {
      waiting.set(uri(name), resolve);
      void connection.sendNotification(method, { textDocument: { uri: uri(name), ...document }, ...params });
    });
  return {
    uri,
    open: (name, text) => tell('textDocument/didOpen', name, { text, version: 1, languageId: '' }),
    change: (name, change) => tell('textDocument/didChange', name, { version: 2 }, { contentChanges: [change] }),
    close: (name) => tell('textDocument/didClose', name),
    ask: (method, name, params) => connection.sendRequest(method, { textDocument: { uri: uri(name) }, ...params }),
    /** Gives the exit code. */
    async stop() {
      if (child.exitCode === null) {
        await connection.sendRequest('shutdown');
        await connection.sendNotification('exit');
      }
      return ended;
    },
  };
}
