import { type Command, InvalidArgumentError } from 'commander';
import type { Link } from '../../bpmn/link-calls.ts';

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
    .addHelpText(
      'after',
      '\nExample:\n  rolebind import order.bpmn shipping.bpmn --link "Ship order=Shipping" > order.policy',
    )
    .action(async (files: string[], { link = [], into }: { link?: Link[]; into?: string }) => {
      // The BPMN reader takes a while to load, and no other command needs it.
      const { importFiles } = await import('../import-files.ts');
      await importFiles(files, link, into);
    });
}

/** Splits at the last `=`: an activity's name may hold one, and an id may not. */
function addLink(text: string, links: readonly Link[] = []): Link[] {
  const at = text.lastIndexOf('=');
  const activity = text.slice(0, Math.max(at, 0)).trim();
  if (!activity) throw new InvalidArgumentError('Write it as "Call activity=Process id".');
  return [...links, { activity, process: text.slice(at + 1).trim() }];
}
