import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import * as chain from './commands/chain.ts';
import * as check from './commands/check.ts';
import * as compile from './commands/compile.ts';
import * as diff from './commands/diff.ts';
import * as fmt from './commands/fmt.ts';
import * as importModels from './commands/import.ts';
import * as link from './commands/link.ts';
import * as lsp from './commands/lsp.ts';
import * as net from './commands/net.ts';
import * as repair from './commands/repair.ts';
import * as serve from './commands/serve.ts';
import * as test from './commands/test.ts';
import { describeFileError } from './describe-file-error.ts';
import { EXIT, reportStatus } from './exit-status.ts';
import { printProblem } from './print-diagnostics.ts';

const program = new Command('rolebind')
  .description(description)
  .version(version)
  .configureOutput({ outputError: (message, write) => write(`rolebind: ${message}`) })
  .showHelpAfterError('Add --help to see how the command is used.')
  .exitOverride();

for (const command of [serve, check, repair, diff, fmt, test, compile, net, importModels, link, chain, lsp])
  command.register(program);

// Every later write fails too, and one message is enough. The command runs on, so that its status is still the true one.
process.stdout.on('error', () => undefined);
process.stdout.once('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === 'EPIPE') return;
  printProblem('error', `The output cannot be written: ${describeFileError(error)}.`);
  reportStatus(EXIT.invalid);
});

/** Serving is the default, but only where no command is named: a misspelt one must not start a server. */
function withDefaultCommand(words: readonly string[]): readonly string[] {
  return words.length === 0 || words[0]?.startsWith('--port') ? ['serve', ...words] : words;
}

program.parseAsync(withDefaultCommand(process.argv.slice(2)), { from: 'user' }).catch((error: unknown) => {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  if (!(error instanceof CommanderError)) printProblem('error', error instanceof Error ? error.message : String(error));
  reportStatus(EXIT.invalid);
});
