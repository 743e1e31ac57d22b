import { commands, type ExtensionContext, env, UIKind, Uri, window, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio };
  const documentSelector = [{ language: 'rolebind-policy' }, { language: 'rolebind-scenarios' }];
  client = new LanguageClient('rolebind', 'Rolebind', server, { documentSelector });
  context.subscriptions.push(commands.registerCommand('rolebind.open', openInRolebind));
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}

/** The button above an editor names its file; the palette means the active one. */
async function openInRolebind(uri = window.activeTextEditor?.document.uri): Promise<void> {
  const address = workspace.getConfiguration('rolebind').get('address', '');
  try {
    // An editor in a browser reaches a local address through a proxy, and drops what follows the `#` on the way.
    const base = env.uiKind === UIKind.Web ? (await env.asExternalUri(Uri.parse(address))).toString(true) : address;
    const link =
      uri &&
      (await client?.sendRequest<string | null>('rolebind/link', { textDocument: { uri: uri.toString() }, base }));
    if (link) await env.openExternal(Uri.parse(link));
    else void window.showErrorMessage('Open a policy or its scenarios first.');
  } catch (error) {
    void window.showErrorMessage(error instanceof Error ? error.message : String(error));
  }
}
