// A classic worker, with no static import: soljson.js is a plain script that only `importScripts` can run.

interface SolcWorkerScope {
  Module: { cwrap(name: string, result: string | null, parameters: string[]): (...values: unknown[]) => string };
  importScripts(url: string): void;
}

{
  const scope = self as unknown as SolcWorkerScope;
  let isLoaded = false;

  const jobs: import('./worker-solc.ts').SolcJobs = {
    async load(url, onStage): Promise<void> {
      if (isLoaded) return;
      // `importScripts` reports no progress, so the script is first read into the browser's cache.
      const response = await fetch(url);
      if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
      const reader = response.body.getReader();
      let bytes = 0;
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
        bytes += chunk.value.length;
        onStage(bytes);
      }
      // Awaited, since it travels by another channel than this job's end, and must not arrive after it.
      await onStage('starting');
      scope.importScripts(url);
      isLoaded = true;
    },

    compile(input): string {
      const output = scope.Module.cwrap('solidity_compile', 'string', ['string', 'number', 'number'])(input, 0, 0);
      scope.Module.cwrap('solidity_reset', null, [])();
      return output;
    },
  };

  void import('../workers/serve-jobs.ts').then(({ serveJobs }) => serveJobs(jobs));
}
