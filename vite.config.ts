import { lezer } from '@lezer/generator/rollup';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

// Any static host must serve the app safely, so the policy travels in the page and not in a header.
// solc needs WebAssembly, and CodeMirror writes inline styles. Wallets talk to chains, so the page never does.
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

function contentSecurityPolicy(): Plugin {
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: () => [
      {
        tag: 'meta',
        attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_SECURITY_POLICY },
        injectTo: 'head-prepend',
      },
    ],
  };
}

export default defineConfig({
  base: './',
  plugins: [lezer(), react(), contentSecurityPolicy()],
  worker: { plugins: () => [lezer()] },
  build: { outDir: 'dist/app', reportCompressedSize: false, chunkSizeWarningLimit: 1000 },
});
