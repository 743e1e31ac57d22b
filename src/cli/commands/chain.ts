import { type Command, InvalidArgumentError, Option } from 'commander';
import { WAIT_UNITS } from '../../scenario/keywords.ts';
import { addBuildOptions } from '../build-contract.ts';

const KEY = 'It signs with the key in ROLEBIND_PRIVATE_KEY.';
const STATUS = '\nExit status: 0 done, 1 refused, 2 invalid input, 4 the node failed or cannot be reached.';

type Commands = typeof import('../chain/commands.ts');

/** The commands that work on a chain. The client takes a while to load, so no other command waits for it. */
export function register(program: Command): void {
  function add(name: keyof Commands['COMMANDS'], description: string, help = ''): Command {
    const command = program
      .command(name)
      .description(description)
      .argument('<file>', 'the policy')
      .requiredOption('--rpc <url>', 'the node’s JSON-RPC address', parseUrl)
      .addHelpText('after', `${help && `\n${help}`}${STATUS}`)
      .action(async () => (await import('../chain/commands.ts')).run(name, command.args, command.opts()));
    if (name === 'deploy') return command;
    return command.requiredOption('--contract <address>', 'its contract, whose bytecode is checked against the policy');
  }
  const caseOption = (): Option => new Option('--case <number>', 'the case').argParser(parseCase).makeOptionMandatory();

  addBuildOptions(add('deploy', 'compile a policy, deploy it, and print its address', KEY));
  add('start', 'create a case, and print its id', KEY);
  add('act', 'send, sign or export steps in a case', `${KEY} With --safe it needs none.`)
    .argument('<steps...>', 'each as in a scenario, less its first actor: "as Buyer nominates 0x… for Vendor"')
    .addOption(caseOption())
    .option('--sign <packet>', 'send nothing: sign the steps into this file, after those that it holds')
    .option('--valid-for <duration>', 'how long that signature works (default: "7 days")', parseDuration)
    .addOption(
      new Option('--safe <address>', 'send nothing: print the steps for this Safe’s Transaction Builder').conflicts(
        'sign',
      ),
    );
  add('submit', 'send a packet of signed steps', `${KEY} With --check it needs none.`)
    .argument('<packet>', 'the packet’s file')
    .option('--check', 'send nothing: say what it holds and what it still needs')
    .option('--usable-only', 'leave out the signatures that no longer work, instead of refusing');
  add('void', 'void all of the account’s unused signatures for this contract', KEY);
  add('show', 'print a case’s holders and waiting requests')
    .addOption(caseOption())
    .option('--at <time>', 'an ISO date or time, in UTC unless it says otherwise', parseTime)
    .option('--json', 'print one line of JSON');
  add('inbox', 'print the votes that wait for an account, in all cases')
    .requiredOption('--account <address>', 'the voter')
    .option('--watch', 'go on, and print each new one once')
    .option('--json', 'print a line of JSON for each');
}

function parseUrl(text: string): string {
  if (/^https?:\/\//i.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError('Give the whole address, starting with https:// or http://.');
}

function parseCase(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('A case is a whole number, from 1.');
}

function parseDuration(text: string): number {
  const [, amount, unit = ''] =
    /^([1-9]\d{0,3}) ?(second|minute|hour|day|week)s?$/.exec(text.trim().toLowerCase()) ?? [];
  if (amount) return Number(amount) * Number(WAIT_UNITS[unit]);
  throw new InvalidArgumentError('Write a number up to 9999 and a unit, such as "90 minutes" or "2 days".');
}

/** In seconds. `Date` alone would take 30 February, and read a time with no zone as the machine's own. */
function parseTime(text: string): number {
  const iso = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:?\d\d)?)?$/i;
  const [, day, time = '00:00', zone = 'Z'] = iso.exec(text.trim()) ?? [];
  const milliseconds = Date.parse(`${day}T${time}${zone.toUpperCase()}`);
  if (milliseconds >= 0 && new Date(`${day}`).toISOString().startsWith(`${day}`))
    return Math.floor(milliseconds / 1000);
  throw new InvalidArgumentError('Write a date or time since 1970, such as 2026-03-31 or 2026-03-31T17:00+02:00.');
}
