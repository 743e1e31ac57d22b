import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';

export const LOOPBACK = '127.0.0.1';

/** Serves the built IDE in `folder` on loopback. The files are listed once, so no path can reach any other. */
export async function serveApp(folder: string, port: number): Promise<Server> {
  if (!existsSync(join(folder, 'index.html')))
    throw new Error('The IDE has not been built. Run `npm run build` first.');
  const server = createServer(
    sirv(folder, {
      etag: true,
      setHeaders(response, path): void {
        // An asset's name changes with its content.
        response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache');
        response.setHeader('X-Content-Type-Options', 'nosniff');
        // A page cannot forbid framing by itself, and a framed one could be used to trick people into voting.
        response.setHeader('Content-Security-Policy', "frame-ancestors 'none'");
      },
    }),
  );
  await once(server.listen(port, LOOPBACK), 'listening');
  return server;
}
