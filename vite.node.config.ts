import { lezer } from '@lezer/generator/rollup';
import { defineConfig } from 'vite';

/** The command line and the library, for Node. Dependencies stay outside the bundle. */
export default defineConfig({
  plugins: [lezer()],
  publicDir: false,
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        rolebind: 'src/cli/main.ts',
        index: 'src/index.ts',
        solc: 'src/cli/node-solc.ts',
        'verifier-worker': 'src/cli/lsp/verifier-worker.ts',
      },
      output: {
        chunkFileNames: '[name]-[hash].js',
        banner: ({ name }) => (name === 'rolebind' ? '#!/usr/bin/env node' : ''),
      },
    },
  },
});
