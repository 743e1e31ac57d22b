import type { Command } from 'commander';
import { createLocator } from '../../language/diagnostic.ts';
import { quoteName } from '../../language/name.ts';
import type { Policy } from '../../language/policy.ts';
import { listUnexercised } from '../../scenario/list-unexercised.ts';
import { createModelDriver } from '../../scenario/model-driver.ts';
import { findFailure, runScenario, type ScenarioDriver, type ScenarioResult } from '../../scenario/run-scenario.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { writeStep } from '../../scenario/write-step.ts';
import { servePolicy } from '../../service/serve-policy.ts';
import { type ScenarioService, serveScenarios } from '../../service/serve-scenarios.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { loadPolicy, loadText } from '../load-file.ts';
import { nodeSolc } from '../node-solc.ts';
import { errorInFile, printDiagnostics, refuseFile } from '../print-diagnostics.ts';

const NO_SCENARIOS = 'This file has no scenarios. Write one: `scenario "A name" { alice creates the case; }`.';

export function register(program: Command): void {
  program
    .command('test')
    .description('run a policy’s scenarios, and list the statements that none exercises')
    .argument('<file>', 'the policy')
    .argument('<scenarios>', 'its scenarios')
    .option('--evm', 'run them on the compiled contract in the sandbox EVM, not on the lifecycle model')
    .addHelpText('after', '\nExit status: 0 if every scenario passes, 1 if one fails, 2 for invalid input.')
    .action(test);
}

async function test(policyFile: string, file: string, { evm }: { evm?: boolean }): Promise<void> {
  const loaded = loadPolicy(policyFile);
  const text = loadText(file);
  const scenarios =
    text === undefined ? undefined : checkScenarios(file, serveScenarios(text, loaded && servePolicy(loaded)));
  if (!loaded || text === undefined || !scenarios) return;

  const { policy } = loaded;
  const driver = evm ? await createEvmDriver(policy) : createModelDriver(policy);
  const locate = createLocator(text);
  const results: ScenarioResult[] = [];
  for (const scenario of scenarios) {
    const result = await runScenario(policy, scenario, driver);
    results.push(result);
    const gas = result.steps.reduce((sum, step) => sum + (step.gas ?? 0), 0);
    const cost = evm ? ` (${gas.toLocaleString('en')} gas)` : '';
    console.log(`${result.passed ? 'pass' : 'FAIL'}  ${scenario.name}${cost}`);
    const failure = findFailure(result);
    if (!failure) continue;
    const { step, note } = failure;
    const message = `${quoteName(scenario.name)} fails at \`${writeStep(policy, step)}\`. ${note}`;
    printDiagnostics(file, [{ severity: 'error', code: 'failed-step', message, ...locate(step.range.from) }]);
    reportStatus(EXIT.failed);
  }

  const passed = results.filter((result) => result.passed).length;
  const where = evm ? 'the compiled contract' : 'the lifecycle model';
  console.log(`\n${passed} passed, ${results.length - passed} failed, on ${where}.`);
  const unexercised = listUnexercised(policy, results);
  if (unexercised.length > 0) console.log('No scenario exercises:');
  const locateInPolicy = createLocator(loaded.text);
  for (const { summary, range } of unexercised) {
    console.log(`  ${policyFile}:${locateInPolicy(range.from).line}: ${summary}`);
  }
}

/** The scenarios; or nothing, once their errors are printed and the exit status set. */
function checkScenarios(file: string, { reading }: ScenarioService): readonly Scenario[] | undefined {
  const { scenarios, unreadable, diagnostics } = reading;
  if (diagnostics.some(({ severity }) => severity === 'error')) return refuseFile(file, ...diagnostics);
  printDiagnostics(file, diagnostics);
  // A test run that tests nothing must not turn a build green.
  return scenarios.length + unreadable.length > 0
    ? scenarios
    : refuseFile(file, errorInFile('no-scenarios', NO_SCENARIOS));
}

/** The EVM takes a while to load, so no other command waits for it. */
async function createEvmDriver(policy: Policy): Promise<ScenarioDriver> {
  const { compilePolicy } = await import('../../solidity/compile-policy.ts');
  const { deployToNewSandbox } = await import('../../chain/sandbox/deploy-to-new-sandbox.ts');
  const { createChainDriver } = await import('../../chain/scenario-driver.ts');
  const { bytecode } = await compilePolicy(policy, nodeSolc);
  return createChainDriver(await deployToNewSandbox(policy, bytecode));
}
