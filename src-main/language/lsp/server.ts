import * as lsp from 'vscode-languageserver/node';
import { z } from 'zod';
import { InputError } from '../../../src-kernel/lang/diagnostic.ts';
import type { SourceFile, Span } from '../../../src-kernel/lang/source.ts';
import { installedVersion } from '../../../src-kernel/project/installation.ts';
import { bearsOnChecks } from '../../check/checker.ts';
import { networkQuery, type Target } from '../../contract/language.ts';
import { bracedFolds, commentFolds, type Fold } from '../folds.ts';
import { isLanguageFile, type LanguageService } from '../languageService.ts';
import * as convert from './convert.ts';
import { pathOf, Session } from './session.ts';

const capabilities: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['.', '@', '"', '$', '{', ':', '/'] },
  hoverProvider: true,
  definitionProvider: true,
  implementationProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
  inlayHintProvider: true,
};

const MAX_SYMBOLS = 500;
const runRequest = z.object({
  config: z.string().default('General'),
  run: z.int().nonnegative().default(0),
  first: z.int().nonnegative().default(0),
  count: z.int().nonnegative().max(10_000).default(1000),
});

/** One file as a request sees it. `file` holds the first arguments of every method of the service. */
interface Asked {
  readonly service: LanguageService;
  readonly source: SourceFile;
  readonly file: [path: string, buffers: Map<string, string>];
  /** Of the request's position or range. */
  readonly span: Span;
}

interface DocumentParams {
  readonly textDocument: lsp.TextDocumentIdentifier;
  readonly position?: lsp.Position;
  readonly range?: lsp.Range;
}

export function serveLanguages(nedPath: readonly string[] | undefined): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const session = new Session(connection, nedPath);
  let client: lsp.ClientCapabilities = {};

  /** A refusal becomes the request's error, in words for the user. */
  function answer<Params extends DocumentParams, Result>(work: (asked: Asked, params: Params) => Result) {
    return (params: Params): Result | null => {
      const path = pathOf(params.textDocument.uri);
      if (path === undefined || !isLanguageFile(path)) return null;
      try {
        const source = session.sourceOf(path);
        const { position = { line: 0, character: 0 }, range = { start: position, end: position } } = params;
        const span = { from: convert.offsetOf(source, range.start), to: convert.offsetOf(source, range.end) };
        return (
          work({ service: session.folderOf(path).service, source, file: [path, session.buffers], span }, params) ?? null
        );
      } catch (error) {
        if (error instanceof z.ZodError)
          throw new lsp.ResponseError(lsp.ErrorCodes.InvalidParams, z.prettifyError(error));
        if (error instanceof InputError)
          throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.diagnostics[0].message);
        throw error;
      }
    };
  }

  const locationOf = (target: Target): lsp.Location => ({
    uri: session.uriOf(target.file),
    range: convert.rangeOfName(target),
  });

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities: offered }) => {
    client = offered;
    for (const uri of workspaceFolders?.map((folder) => folder.uri) ?? [rootUri ?? '']) {
      const root = pathOf(uri);
      if (root !== undefined) session.addFolder(root);
    }
    return { capabilities, serverInfo: { name: 'simwright', version: installedVersion() } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const globPattern = '**/*.{ned,ini,msg,ts,js,cc,h,nedfolders,nedexclusions,project}';
    void connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern }] });
  });

  connection.onDidOpenTextDocument(({ textDocument: { uri, text } }) => session.change(uri, [{ text }]));
  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) =>
    session.change(textDocument.uri, contentChanges),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => session.close(textDocument.uri));
  connection.onDidSaveTextDocument(({ textDocument }) => session.noteDiskChange([textDocument.uri]));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    const uris = changes.map(({ uri }) => uri).filter((path) => bearsOnChecks({ path }));
    if (uris.length > 0) session.noteDiskChange(uris);
  });

  connection.onCompletion(
    answer(({ service, source, file, span: { to } }) => {
      const { from = to, items = [] } = service.complete(...file, to) ?? {};
      const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
      return items.map((item) => convert.completionOf(source, { from, to }, item, takesSnippets));
    }),
  );
  connection.onHover(
    answer(({ service, source, file, span }) => {
      const hover = service.hover(...file, span.from);
      return hover && { range: convert.rangeOf(source, hover), contents: convert.markdownOf(hover.parts) };
    }),
  );
  connection.onDefinition(answer(({ service, file, span }) => service.definitions(...file, span.from).map(locationOf)));
  connection.onImplementation(
    answer(({ service, file, span }) =>
      file[0].endsWith('.ned') ? service.counterparts(...file, span.from).map(locationOf) : [],
    ),
  );
  connection.onReferences(
    answer(({ service, file, span }, { context }: lsp.ReferenceParams) =>
      service
        .references(...file, span.from)
        .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
        .map(locationOf),
    ),
  );
  connection.onPrepareRename(
    answer(({ service, source, file, span }) => convert.rangeOf(source, service.renamable(...file, span.from))),
  );
  connection.onRenameRequest(
    answer(({ service, file, span }, { newName }: lsp.RenameParams) => {
      const change = service.rename(...file, span.from, newName);
      if (change.notes?.length)
        void connection.sendNotification(lsp.ShowMessageNotification.type, {
          type: lsp.MessageType.Warning,
          message: change.notes.join(' '),
        });
      return convert.workspaceEditOf(change, session.uriOf);
    }),
  );
  connection.onDocumentSymbol(
    answer(({ service, source, file }) => service.outline(...file).map((item) => convert.symbolOf(source, item))),
  );
  connection.onWorkspaceSymbol(({ query }) =>
    session.folders
      .flatMap(({ service }) => service.symbols(session.buffers))
      .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
      .slice(0, MAX_SYMBOLS)
      .map(({ name, kind, target }) => ({ name, kind: convert.symbolKind(kind), location: locationOf(target) })),
  );
  connection.onFoldingRanges(
    answer(({ service, source, file }) => {
      const folds: Fold[] = source.path.endsWith('.ini')
        ? [...commentFolds(source.text, '#'), ...service.outline(...file)]
        : bracedFolds(source.text);
      return folds
        .map((fold) => ({
          ...convert.rangeOf(source, fold),
          kind: fold.isComment ? lsp.FoldingRangeKind.Comment : undefined,
        }))
        .map(({ start, end, kind }) => ({ startLine: start.line, endLine: end.line, kind }))
        .filter(({ startLine, endLine }) => startLine < endLine);
    }),
  );
  connection.onDocumentFormatting(
    answer(({ service, source, file }) => service.format(...file).map((edit) => convert.editOf(source, edit))),
  );
  connection.onCodeAction(
    answer(({ service, file, span }) =>
      service.fixes(...file, span).map((change) => ({
        title: change.title,
        kind: lsp.CodeActionKind.QuickFix,
        edit: convert.workspaceEditOf(change, session.uriOf),
      })),
    ),
  );
  connection.languages.inlayHint.on(
    answer(({ service, source, file, span }) =>
      (source.path.endsWith('.ini') ? service.hints(...file, span, undefined) : []).map(({ at, text }) => ({
        position: convert.positionOf(source, at),
        label: text,
        paddingLeft: true,
      })),
    ),
  );

  connection.onRequest(
    'simwright/configurations',
    answer(({ service, file }) => service.configurations(...file).all),
  );
  connection.onRequest(
    'simwright/runs',
    answer(({ service, file }, params) => {
      const { config, first, count } = runRequest.parse(params);
      return service.runRows(...file, config, first, count);
    }),
  );
  connection.onRequest(
    'simwright/network',
    answer(({ service, file }, params) =>
      service.network(...file, runRequest.parse(params), networkQuery.parse(params)),
    ),
  );
  connection.listen();
}
