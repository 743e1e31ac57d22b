import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { getMeaningKey } from '../../language/meaning-key.ts';
import type { Policy } from '../../language/policy.ts';
import { blameVerdict } from '../../service/blame.ts';
import { blameStep, testScenarios } from '../../service/test-scenarios.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import type { FindProject, Found, ServedFile } from './find-project.ts';
import { runInWorker } from './run-in-worker.ts';
import { type Report, toDiagnostic } from './to-protocol.ts';

/** Most verdicts come within this time. Waiting for them keeps their marks from blinking at every key. */
const PATIENCE_MS = 40;

const NO_POLICY =
  'These scenarios are not run, since they have no policy. Put them beside one of the same name: `order.scenarios` beside `order.policy`.';

/** The verification of an open policy's latest valid text. */
interface Verification {
  readonly meaning: string;
  readonly stop: AbortController;
  readonly verdict: Promise<Verdict>;
}

/** The verifying or running of one version of a file. */
export interface Check {
  readonly key: string;
  readonly problems: Promise<readonly Report[]>;
  /** Aborted once the file has changed, or is closed. */
  readonly outdated: AbortController;
}

export interface Publisher {
  /** Brings the diagnostics of every open file up to date, once the messages that have arrived are read. */
  refresh(): void;
  /** The check of a file as it is now. If that is a new one, its diagnostics are published. */
  check(found: Found): Check;
}

export function createPublisher(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  findProject: FindProject,
): Publisher {
  const checks = new Map<string, Check>();
  const verifications = new Map<string, Verification>();
  let isDue = false;

  function refreshNow(): void {
    isDue = false;
    for (const [uri, { outdated }] of checks) {
      if (documents.get(uri)) continue;
      outdated.abort();
      checks.delete(uri);
      stopVerifying(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const uri of documents.keys()) {
      try {
        const found = findProject(uri);
        if (found) check(found);
      } catch (error) {
        logFailure(error);
      }
    }
  }

  /** A failure in one file must neither end the server nor hold up the others. */
  function logFailure(error: unknown): void {
    connection.console.error(String(error));
  }

  function check(found: Found): Check {
    const { file, project, files } = found;
    const { uri, version } = file.lines;
    const key = [version, files[0]?.lines.uri, project.policy.text, file.service.text].join('\0');
    const last = checks.get(uri);
    if (last?.key === key) return last;
    last?.outdated.abort();
    const problems = file.service === project.policy ? verify(uri, project.policy.analysis.policy) : test(found);
    const next = { key, problems, outdated: new AbortController() };
    checks.set(uri, next);
    publish(file, next).catch(logFailure);
    return next;
  }

  async function publish(file: ServedFile, { problems, outdated }: Check): Promise<void> {
    const { uri, version } = file.lines;
    function send(reports: readonly Report[]): void {
      const diagnostics = [...file.service.diagnostics, ...reports].map((each) => toDiagnostic(file, each));
      if (!outdated.signal.aborted) void connection.sendDiagnostics({ uri, version, diagnostics });
    }
    if (!(await Promise.race([problems, sleep(PATIENCE_MS)]))) send([]);
    send(await problems);
  }

  function stopVerifying(uri: string): void {
    verifications.get(uri)?.stop.abort();
    verifications.delete(uri);
  }

  async function verify(uri: string, policy: Policy | undefined): Promise<readonly Report[]> {
    const meaning = policy && getMeaningKey(policy);
    if (verifications.get(uri)?.meaning !== meaning) stopVerifying(uri);
    if (!policy || !meaning) return [];
    const stop = new AbortController();
    const verification = verifications.get(uri) ?? {
      meaning,
      stop,
      verdict: runInWorker('verifyPolicy', policy, stop.signal),
    };
    verifications.set(uri, verification);
    try {
      return blameVerdict(policy, await verification.verdict);
    } catch (error) {
      const message = `This policy could not be verified. ${error instanceof Error ? error.message : error}`;
      return [{ from: 0, to: 0, severity: 'warning', code: 'undecided', message }];
    }
  }

  return {
    refresh(): void {
      if (!isDue) setTimeout(refreshNow);
      isDue = true;
    },
    check,
  };
}

async function test({ file, project, files }: Found): Promise<readonly Report[]> {
  const { policy } = project.policy.analysis;
  const { scenarios = [], unreadable = [] } = project.scenarios.find((each) => each === file.service)?.reading ?? {};
  if (policy) return (await testScenarios(policy, scenarios)).flatMap((result) => blameStep(result) ?? []);
  const message = files[0] === file ? NO_POLICY : 'These scenarios are not run until their policy’s errors are mended.';
  return unreadable.slice(0, 1).map(({ range }) => ({ ...range, severity: 'note', code: 'not-run', message }));
}
