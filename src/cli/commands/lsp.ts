import type { Command } from 'commander';

export function register(program: Command): void {
  program
    .command('lsp')
    .description('run the language server for .policy and .scenarios files, for an editor to start')
    .requiredOption('--stdio', 'talk over standard input and output')
    .option('--clientProcessId <id>', 'end when this process does')
    // No other command waits for the server's code to load.
    .action(async () => (await import('../lsp/start-server.ts')).startServer());
}
