import { type Command, Option } from 'commander';
import { applyEdits, createLocator } from '../../language/diagnostic.ts';
import { servePolicy } from '../../service/serve-policy.ts';
import { serveScenarios } from '../../service/serve-scenarios.ts';
import type { TextService } from '../../service/text-service.ts';
import { tellKindByName } from '../../workspace/tell-file-kind.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { readPolicyFile, readText } from '../load-file.ts';
import { type Message, printDiagnostics } from '../print-diagnostics.ts';
import { rewriteFile } from '../rewrite-file.ts';

interface Options {
  readonly write?: boolean;
  readonly check?: boolean;
}

export function register(program: Command): void {
  program
    .command('fmt')
    .description('print policies and scenarios in the standard layout, keeping their comments and meaning')
    .argument('<file...>', 'policies, and scenarios in files named *.scenarios')
    .addOption(new Option('--write', 'rewrite the files that need it, in UTF-8').conflicts('check'))
    .option('--check', 'name the files that need it, and exit with status 1 if there are any')
    .action((files: string[], options: Options) => {
      for (const file of files) {
        const errors = formatFile(file, options);
        printDiagnostics(file, errors);
        if (errors.length > 0) reportStatus(errors[0]?.code === 'format' ? EXIT.failed : EXIT.invalid);
      }
    });
}

function formatFile(file: string, { write, check }: Options): readonly Message[] {
  const { loaded, diagnostics } = readForFormatting(file);
  const edits = loaded?.service.format();
  if (!loaded || !edits) return diagnostics;

  const { text } = loaded.service;
  const formatted = applyEdits(text, edits);
  if (!write && !check) process.stdout.write(formatted);
  if (!edits[0]) return [];
  if (check) {
    const message = 'The file is not formatted, from here on. Run `rolebind fmt --write` on it.';
    return [{ severity: 'error', code: 'format', message, ...createLocator(text)(edits[0].from) }];
  }
  return write ? rewriteFile(file, loaded.bytes, formatted) : [];
}

function readForFormatting(file: string): {
  loaded?: { service: TextService; bytes: Uint8Array };
  diagnostics: readonly Message[];
} {
  if (tellKindByName(file) !== 'scenarios') {
    const { loaded, diagnostics } = readPolicyFile(file);
    return { loaded: loaded && { service: servePolicy(loaded), bytes: loaded.bytes }, diagnostics };
  }
  const read = readText(file);
  if ('error' in read) return { diagnostics: [read.error] };
  // Their layout does not depend on the policy, so they are read without one.
  const service = serveScenarios(read.text);
  return { loaded: { service, bytes: read.bytes }, diagnostics: service.diagnostics };
}
