import { startServer } from '../../src/cli/lsp/start-server.ts';

startServer();
