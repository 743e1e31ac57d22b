// A classic worker, with no imports: soljson.js is a plain script that only `importScripts` can run.

interface SolcWorkerScope {
  Module: { cwrap(name: string, result: string | null, parameters: string[]): (...values: unknown[]) => string };
  importScripts(url: string): void;
  postMessage(reply: import('./worker-solc.ts').SolcReply): void;
  onmessage: (event: MessageEvent<import('./worker-solc.ts').SolcRequest>) => void;
}

{
  const scope = self as unknown as SolcWorkerScope;
  let loaded = false;

  /** `importScripts` reports no progress, so the script is first read into the browser's cache. */
  const load = async (url: string): Promise<void> => {
    const response = await fetch(url);
    if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
    const reader = response.body.getReader();
    let bytes = 0;
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      bytes += chunk.value.length;
      scope.postMessage({ kind: 'downloading', bytes });
    }
    scope.postMessage({ kind: 'starting' });
    scope.importScripts(url);
    loaded = true;
  };

  scope.onmessage = async ({ data: { url, input } }) => {
    try {
      if (!loaded) await load(url);
      scope.postMessage({ kind: 'compiling' });
      const output = scope.Module.cwrap('solidity_compile', 'string', ['string', 'number', 'number'])(input, 0, 0);
      scope.Module.cwrap('solidity_reset', null, [])();
      scope.postMessage({ kind: 'done', output });
    } catch (error) {
      scope.postMessage({ kind: 'failed', reason: error instanceof Error ? error.message : String(error) });
    }
  };
}
