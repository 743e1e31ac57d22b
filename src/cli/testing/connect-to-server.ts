import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { resolve } from 'node:path';
import * as lsp from 'vscode-languageserver/node';

const PATIENCE_MS = 60_000;

/** An editor's end of the built language server. */
export interface ServerClient {
  readonly child: ChildProcessWithoutNullStreams;
  readonly connection: lsp.ProtocolConnection;
  /** Opens a file or, if it is open, gives it a new text. */
  write(uri: string, text: string, languageId?: string): void;
  /** The diagnostics of a file's latest text, once they pass the test. */
  waitFor(uri: string, passes?: (diagnostics: lsp.Diagnostic[]) => boolean): Promise<lsp.Diagnostic[]>;
}

export async function connectToServer(capabilities: lsp.ClientCapabilities = {}): Promise<ServerClient> {
  const child = spawn(process.execPath, [resolve('dist/node/rolebind.js'), 'lsp', '--stdio']);
  const connection = lsp.createProtocolConnection(child.stdout, child.stdin);
  const versions = new Map<string, number>();
  const published = new Map<string, lsp.PublishDiagnosticsParams>();
  const news = new EventEmitter();
  connection.onNotification(lsp.PublishDiagnosticsNotification.type, (params) => {
    published.set(params.uri, params);
    news.emit('published');
  });
  connection.listen();
  await connection.sendRequest(lsp.InitializeRequest.type, { processId: process.pid, rootUri: null, capabilities });
  await connection.sendNotification(lsp.InitializedNotification.type, {});

  return {
    child,
    connection,
    write(uri, text, languageId = ''): void {
      const version = (versions.get(uri) ?? 0) + 1;
      versions.set(uri, version);
      void (version === 1
        ? connection.sendNotification('textDocument/didOpen', { textDocument: { uri, version, text, languageId } })
        : connection.sendNotification('textDocument/didChange', {
            textDocument: { uri, version },
            contentChanges: [{ text }],
          }));
    },
    async waitFor(uri, passes = () => true): Promise<lsp.Diagnostic[]> {
      for (;;) {
        const { version = versions.get(uri), diagnostics } = published.get(uri) ?? {};
        if (diagnostics && version === versions.get(uri) && passes(diagnostics)) return diagnostics;
        await once(news, 'published', { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => {
          throw new Error(`The diagnostics of ${uri} stayed at ${JSON.stringify(diagnostics)}.`);
        });
      }
    },
  };
}
