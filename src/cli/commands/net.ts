import { type Command, Option } from 'commander';
import { NET_FORMATS, type NetFormat, writeNet } from '../../net/write-net.ts';
import { loadPolicy } from '../load-file.ts';

export function register(program: Command): void {
  program
    .command('net')
    .description("print a policy's nomination net, marked as at the start of a case")
    .argument('<file>', 'the policy')
    .addOption(
      new Option('--format <format>', 'pnml for Petri net tools, dot for Graphviz')
        .choices(NET_FORMATS)
        .default('pnml'),
    )
    .action(printNet);
}

function printNet(file: string, { format }: { format: NetFormat }): void {
  const loaded = loadPolicy(file);
  if (loaded) process.stdout.write(writeNet(loaded.policy, format));
}
