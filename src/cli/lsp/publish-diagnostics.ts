import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { getMeaningKey } from '../../language/meaning-key.ts';
import type { Policy } from '../../language/policy.ts';
import { blameVerdict } from '../../service/blame.ts';
import { blameStep, testScenarios } from '../../service/test-scenarios.ts';
import type { Verdict } from '../../verifier/verdict.ts';
import type { FindProject, Found } from './find-project.ts';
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

export interface Publisher {
  /** Brings the diagnostics of every open file up to date, once the messages that have arrived are read. */
  refresh(): void;
  /** What is shown on a file now. */
  listReports(uri: string): readonly Report[];
}

export function createPublisher(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  findProject: FindProject,
): Publisher {
  /** For each open file, what its diagnostics were last worked out from. */
  const shown = new Map<string, { readonly key: string; reports: readonly Report[] }>();
  const verifications = new Map<string, Verification>();
  let isDue = false;

  function refreshNow(): void {
    isDue = false;
    for (const uri of [...shown.keys()].filter((each) => !documents.get(each))) {
      shown.delete(uri);
      stopVerifying(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const uri of documents.keys()) update(uri).catch((error: unknown) => connection.console.error(String(error)));
  }

  async function update(uri: string): Promise<void> {
    const found = findProject(uri);
    if (!found) return;
    const { file, project, files } = found;
    const { version } = file.lines;
    const key = [version, files[0]?.lines.uri, project.policy.text, file.service.text].join('\0');
    if (shown.get(uri)?.key === key) return;
    const entry = { key, reports: [] as readonly Report[] };
    shown.set(uri, entry);

    function publish(problems: readonly Report[]): void {
      if (shown.get(uri) !== entry) return;
      entry.reports = [...file.service.diagnostics, ...problems];
      void connection.sendDiagnostics({
        uri,
        version,
        diagnostics: entry.reports.map((each) => toDiagnostic(file, each)),
      });
    }

    const problems = file.service === project.policy ? verify(uri, project.policy.analysis.policy) : test(found);
    if (!(await Promise.race([problems, sleep(PATIENCE_MS)]))) publish([]);
    publish(await problems);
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
    listReports: (uri) => shown.get(uri)?.reports ?? [],
  };
}

async function test({ file, project, files }: Found): Promise<readonly Report[]> {
  const { policy } = project.policy.analysis;
  const { scenarios = [], unreadable = [] } = project.scenarios.find((each) => each === file.service)?.reading ?? {};
  if (policy) return (await testScenarios(policy, scenarios)).flatMap((result) => blameStep(policy, result) ?? []);
  const message = files[0] === file ? NO_POLICY : 'These scenarios are not run until their policy’s errors are mended.';
  return unreadable.slice(0, 1).map(({ range }) => ({ ...range, severity: 'note', code: 'not-run', message }));
}
