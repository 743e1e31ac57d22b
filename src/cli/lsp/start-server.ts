import { parse } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { version } from '../../../package.json';
import { TOKEN_TYPES } from '../../service/list-tokens.ts';
import { findName, type Located, listUses } from '../../service/text-service.ts';
import { makeLink } from '../../workspace/link/make-link.ts';
import { readPublicAddress } from '../../workspace/link/public-address.ts';
import { nameAfterFile } from '../../workspace/project-name.ts';
import { createProjectFinder, type Found, type ServedFile } from './find-project.ts';
import { listCodeActions } from './list-code-actions.ts';
import { createPublisher } from './publish-diagnostics.ts';
import { warmWorker } from './run-in-worker.ts';
import { toCompletions, toEdits, toHover, toLocation, toRange, toSemanticTokens, toSymbol } from './to-protocol.ts';

const CAPABILITIES: lsp.ServerCapabilities = {
  positionEncoding: 'utf-16',
  textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['.'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
};

interface Question {
  readonly textDocument: lsp.TextDocumentIdentifier;
  readonly position?: lsp.Position;
}

/** The language service over the Language Server Protocol, on standard input and output. It has no logic of its own. */
export function startServer(): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments({ create: openDocument, update: TextDocument.update });
  const findProject = createProjectFinder(documents);
  const publisher = createPublisher(connection, documents, findProject);
  let client: lsp.ClientCapabilities = {};

  /** A handler for questions about an open file. Of any other, the answer is null. */
  function answer<Params extends Question, Result>(
    handle: (found: Found, offset: number, params: Params) => Result | undefined,
    withClosed = false,
  ): (params: Params) => Result | null {
    return (params) => {
      const found = findProject(params.textDocument.uri, withClosed);
      const offset = params.position ? found?.file.lines.offsetAt(params.position) : 0;
      return (found && handle(found, offset ?? 0, params)) ?? null;
    };
  }

  connection.onInitialize(({ capabilities }) => {
    client = capabilities ?? {};
    warmWorker();
    return { capabilities: CAPABILITIES, serverInfo: { name: 'rolebind', version } };
  });
  connection.onInitialized(() => {
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*.policy' }] })
      .catch(() => connection.console.warn('A policy that changes on disk is read again only at the next edit.'));
  });
  connection.onDidChangeWatchedFiles(publisher.refresh);
  documents.onDidChangeContent(publisher.refresh);
  documents.onDidClose(publisher.refresh);

  connection.onCompletion(
    answer(({ file }, offset) => {
      const completion = file.service.complete(offset);
      const hasSnippets = client.textDocument?.completion?.completionItem?.snippetSupport ?? false;
      return completion && toCompletions(file, completion, hasSnippets);
    }),
  );
  connection.onHover(
    answer(({ file }, offset) => {
      const description = file.service.describe(offset);
      const hasMarkdown = client.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
      return description && toHover(file, description, hasMarkdown);
    }),
  );
  connection.onDefinition(
    answer((found, offset) => {
      const definition = found.project.findDefinition(found.file.service, offset);
      return definition && toLocation(findFile(found, definition), definition.value);
    }),
  );
  connection.onReferences(
    answer((found, offset, { context }) => {
      const { project, file } = found;
      const left = context?.includeDeclaration === false ? project.findDefinition(file.service, offset) : undefined;
      const references = project.listReferences(file.service, offset).filter(({ value }) => value !== left?.value);
      return references.map((each) => toLocation(findFile(found, each), each.value));
    }, true),
  );
  connection.onDocumentHighlight(
    answer(({ file }, offset) =>
      listUses(file.service, findName(file.service, offset)).map((name) => ({ range: toRange(file, name) })),
    ),
  );
  connection.onPrepareRename(
    answer(({ file, project }, offset) => {
      const refusal = project.refuseRenaming(file.service, offset);
      const name = findName(file.service, offset);
      return refusal ? refuse(refusal) : name && { range: toRange(file, name), placeholder: name.spelling };
    }),
  );
  connection.onRenameRequest(
    answer((found, offset, { newName }) => {
      const renaming = found.project.rename(found.file.service, offset, newName);
      if ('refusal' in renaming) return refuse(renaming.refusal);
      const changes = renaming.map((each) => [
        findFile(found, each).lines.uri,
        toEdits(findFile(found, each), each.value),
      ]);
      return { changes: Object.fromEntries(changes) };
    }, true),
  );
  connection.onDocumentSymbol(answer(({ file }) => file.service.listSymbols().map((each) => toSymbol(file, each))));
  connection.onDocumentFormatting(answer(({ file }) => toEdits(file, file.service.format() ?? [])));
  connection.languages.semanticTokens.on(({ textDocument }) => {
    const found = findProject(textDocument.uri);
    return found ? toSemanticTokens(found.file) : { data: [] };
  });
  connection.onCodeAction(answer((found, _, { range }) => listCodeActions(found, publisher.check(found), range), true));
  connection.onRequest(
    'rolebind/link',
    answer<Question & { base: string }, string | lsp.ResponseError>(
      (found, _, { base }) => writeLink(found, base),
      true,
    ),
  );

  documents.listen(connection);
  connection.listen();
}

/** The open files are read together, so one that is not a text at an address must not get among them. */
function openDocument(uri: unknown, languageId: string, version: number, text: unknown): TextDocument {
  if (typeof uri !== 'string' || typeof text !== 'string') throw new TypeError('A file needs a `uri` and a `text`.');
  return TextDocument.create(uri, languageId, version, text);
}

function refuse(message: string): lsp.ResponseError {
  return new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, message);
}

function findFile({ files, file }: Found, located: Located<unknown>): ServedFile {
  return files.find(({ service }) => service === located.in) ?? file;
}

/** A share link to the file's project, as it is in the editor. It opens at the step that the file is for. */
function writeLink({ file, files, project }: Found, base: string): string | lsp.ResponseError {
  const address = readPublicAddress(base);
  if ('error' in address) return refuse(address.error);
  const [first] = files;
  if (first?.service !== project.policy) return refuse('These scenarios have no policy beside them to open with.');
  const made = makeLink(
    {
      name: nameAfterFile(parse(decodeURIComponent(first.lines.uri)).base.replace(/^untitled:/, '')),
      policy: project.policy.text,
      scenarios: project.scenarios.map(({ text }) => text).join('\n'),
      view: { step: file === first ? 'verify' : 'test' },
    },
    address.address,
  );
  return 'error' in made ? refuse(made.error) : made.link;
}
