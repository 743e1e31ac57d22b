import { type Command, InvalidArgumentError } from 'commander';
import type { Link } from '../../bpmn/link-calls.ts';
import type { ImportOptions } from '../import-files.ts';

export function register(program: Command): void {
  program
    .command('import')
    .description('print a draft policy for BPMN 2.0 process models')
    .argument('<models...>', 'the model, and the files of the processes that it calls')
    .option(
      '--link <call=process>',
      'which process a call activity calls, each by name or id; nothing after = leaves the call out (repeatable)',
      addLink,
    )
    .option('--into <policy>', 'print this policy with what it lacks added, and list what no longer matches')
    .option(
      '--was <model>',
      'with --into, the earlier version of a model: say what changed, and follow it in the policy (repeatable)',
      (file: string, files: readonly string[] = []) => [...files, file],
    )
    .addHelpText(
      'after',
      '\nExample:\n  rolebind import order.bpmn shipping.bpmn --link "Ship order=Shipping" > order.policy',
    )
    .action(async (files: string[], options: ImportOptions, command: Command) => {
      if (options.was && options.into === undefined) command.error('error: --was needs --into, the policy to update.');
      // The BPMN reader takes a while to load, and no other command needs it.
      const { importFiles } = await import('../import-files.ts');
      await importFiles(files, options);
    });
}

/** Splits at the last `=`: an activity's name may hold one, and an id may not. */
function addLink(text: string, links: readonly Link[] = []): Link[] {
  const at = text.lastIndexOf('=');
  const activity = text.slice(0, Math.max(at, 0)).trim();
  if (!activity) throw new InvalidArgumentError('Write it as "Call activity=Process id".');
  return [...links, { activity, process: text.slice(at + 1).trim() }];
}
