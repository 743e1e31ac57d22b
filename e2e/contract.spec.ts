import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import { allOf, WORKLOADS } from '../src/solidity/testing/workloads.ts';
import { expect, expectAccessible, forgive, openStep, policyEditor, setPolicy, test } from './support/app.ts';

const SMALL = 'Buyer is case-creator;\nBuyer nominates Vendor endorsed-by self;\nBuyer releases Vendor;';
const CIRCULAR = 'J is case-creator; J nominates K endorsed-by L; J nominates L endorsed-by K;';
const COMPILED = { timeout: 170_000 };

const meter = (page: Page) => page.getByRole('meter', { name: 'Size against the limit' });
const onward = (page: Page) => page.getByRole('button', { name: 'Go on to Cases' });

async function openContract(page: Page, text: string) {
  await page.goto('./');
  await setPolicy(page, text);
  await openStep(page, 'Contract');
}

async function save(page: Page, item: string) {
  await page.getByRole('button', { name: 'Download' }).click();
  const saved = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: item }).click();
  return readFileSync(await (await saved).path());
}

/** Makes the real compiler throw, as it does when its stack overflows, in the first `times` workers. */
async function crashCompiler(page: Page, times: number) {
  const seen = { workers: 0 };
  await page.route('**/solc-worker-*.js', async (route) => {
    const body = await (await route.fetch()).text();
    const crash = `{const load = importScripts; importScripts = (url) => {
      load(url); Module.cwrap = () => () => { throw new RangeError('Maximum call stack size exceeded'); };
    };}`;
    await route.fulfill({ contentType: 'text/javascript', body: ++seen.workers <= times ? crash + body : body });
  });
  return seen;
}

test('the step shows sources, size and gas, and downloads what Node builds too', async ({ page }) => {
  test.slow();
  const frozen = JSON.parse(readFileSync('src/solidity/samples/generator-1.json', 'utf8'));
  await openContract(page, readFileSync('src/solidity/samples/generator-1.policy', 'utf8'));
  await page.getByRole('button', { name: 'Compile anyway' }).click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await expect(onward(page)).toBeEnabled(COMPILED);
  await expect(meter(page)).toHaveAttribute('value', `${frozen.deployedBytecode.length / 2 - 1}`);

  expect(JSON.parse(`${await save(page, 'Artifact')}`).bytecode).toBe(frozen.bytecode);
  expect(JSON.parse(`${await save(page, 'ABI')}`)).toEqual(frozen.abi);
  const input = JSON.parse(`${await save(page, 'Standard JSON input')}`);
  const zipped = Object.entries(unzipSync(await save(page, 'Solidity sources')));
  expect(Object.fromEntries(zipped.map(([name, bytes]) => [name, { content: strFromU8(bytes) }]))).toEqual(
    input.sources,
  );

  await setPolicy(page, SMALL);
  const gas = page.getByRole('region', { name: 'Gas' });
  await expect(gas).toContainText(
    /Deploy1,\d{3},\d{3}.*Start a case51,\d{3}.*Nominate5\d,\d{3}.*Vote3\d,\d{3}.*Release\d\d,\d{3}.*A whole case13\d,\d{3}/,
    COMPILED,
  );
  await page.getByLabel('File', { exact: true }).selectOption('Roles.sol');
  const source = page.getByRole('textbox', { name: 'Roles.sol' });
  await expect(source).toContainText('uint8 internal constant VENDOR = 2;');
  const colourOf = (word: string) =>
    source
      .getByText(word)
      .first()
      .evaluate((element) => getComputedStyle(element).color);
  expect(await colourOf('library')).not.toBe(await colourOf('SPDX'));
  await expectAccessible(page);

  await page.getByLabel('EVM version').selectOption('paris');
  await expect(onward(page)).toBeEnabled(COMPILED);
  expect(JSON.parse(`${await save(page, 'Artifact')}`).evmVersion).toBe('paris');
  expect(await page.evaluate(() => localStorage.getItem('rolebind.evm-version.1'))).toBe('paris');
  await onward(page).click();
  await expect(page.getByRole('tab', { name: 'Cases' })).toHaveAttribute('aria-selected', 'true');
});

test('a deadlocking policy waits at a warning, which a change of its rules brings back', async ({ page }) => {
  const fetched: string[] = [];
  page.on('request', (request) => fetched.push(request.url()));
  await page.addInitScript(() => localStorage.setItem('rolebind.evm-version.1', 'shanghai'));
  await openContract(page, CIRCULAR);
  await expect(page.getByLabel('EVM version')).toHaveValue('shanghai');
  await expect(page.getByRole('alert').filter({ hasText: 'This policy can deadlock' })).toContainText('K and L');
  await expect(onward(page)).toBeDisabled();
  await expect(page.getByRole('button', { name: 'Download' })).toBeDisabled();
  await expectAccessible(page);
  expect(fetched.filter((url) => /solc-worker|soljson/.test(url))).toEqual([]);

  const anyway = page.getByRole('button', { name: 'Compile anyway' });
  await anyway.press('Enter');
  await expect(anyway).toBeHidden();
  await expect(page.getByText('This policy can deadlock')).toBeVisible();
  await setPolicy(page, `${CIRCULAR} J nominates M;`);
  await expect(anyway).toBeVisible();

  await page.getByRole('button', { name: 'See how it deadlocks' }).press('Enter');
  await expect(page.getByRole('tabpanel', { name: 'Verify' })).toBeFocused();
  await openStep(page, 'Contract');

  await setPolicy(page, 'J is');
  await page.getByRole('button', { name: 'Go to the first error' }).click();
  await expect(policyEditor(page)).toBeFocused();
});

test('a failed assertion waits at a warning too, and interface 2 downloads whole', async ({ page }) => {
  test.slow();
  const frozen = JSON.parse(readFileSync('src/solidity/samples/generator-1-interface-2.json', 'utf8'));
  await openContract(page, `${SMALL} assert Vendor never in Buyer;`);
  await expect(page.getByRole('alert').filter({ hasText: 'An assertion fails' })).toContainText(
    'Vendor never in Buyer',
  );
  await expect(onward(page)).toBeDisabled();

  await setPolicy(page, readFileSync('src/solidity/samples/generator-1-interface-2.policy', 'utf8'));
  await expect(page.getByRole('region', { name: 'Gas' })).toContainText(
    /Deploy3,\d{3},\d{3}.*Vote\d\d,\d{3}/,
    COMPILED,
  );
  expect(JSON.parse(`${await save(page, 'Artifact')}`)).toEqual(frozen);
  expect(Object.keys(unzipSync(await save(page, 'Solidity sources')))).toContain(
    '@openzeppelin/contracts/utils/cryptography/ECDSA.sol',
  );

  await page.getByLabel('File', { exact: true }).selectOption('TaskKeys.sol');
  await expect(page.getByRole('textbox', { name: 'TaskKeys.sol' })).toContainText(frozen.tasks[0].key);
  await setPolicy(page, SMALL);
  await expect(page.getByLabel('File', { exact: true })).toHaveValue('BindingPolicy.sol');
});

test.describe(() => {
  test.use({ solc: 'browser' });

  test('255 roles compile in a fresh worker, and a larger policy is told its size and what to cut', async ({
    page,
  }) => {
    test.slow();
    const seen = await crashCompiler(page, 0);
    const nest = (depth: number): string =>
      depth === 0 ? 'R1' : `R${depth + 1} ${depth % 2 ? 'and' : 'or'} (${nest(depth - 1)})`;
    await openContract(page, `${WORKLOADS.largest()} R1 releases R254 in ${allOf(0, 253)} endorsed-by ${nest(62)};`);
    await expect(onward(page)).toBeEnabled(COMPILED);
    expect(seen.workers).toBe(1);

    await setPolicy(page, WORKLOADS.tooLarge());
    const notice = page.getByRole('alert').filter({ hasText: 'Too large to deploy' });
    await expect(notice).toContainText(
      /would be 2\d,\d{3} bytes, [\d,]+ more than the 24,576 .* Cut about \d+ statements/,
      COMPILED,
    );
    await expect(onward(page)).toBeDisabled();
    await notice.getByRole('button', { name: 'Show the largest statement' }).click();
    await expect.poll(() => page.evaluate(() => `${getSelection()}`)).toMatch(/^R0 releases R\d+ endorsed-by/);
  });

  test('a failed download and a crashed compiler each start a new worker, and lose nothing', async ({
    page,
    faults,
  }) => {
    await page.route('**/solc-worker-*.js', (route) => route.abort(), { times: 1 });
    await page.route('**/soljson-*.js', (route) => route.abort());
    await openContract(page, SMALL);
    const notice = page.getByRole('alert').filter({ hasText: 'The contract was not compiled' });
    await expect(notice).toContainText('could not be loaded (its worker did not start)');
    await notice.getByRole('button', { name: 'Try again' }).click();
    await expect(notice).toContainText('could not be loaded (Failed to fetch)');
    forgive(faults, /ERR_FAILED/);
    await page.unroute('**/soljson-*.js');

    // Each try has one restart of its own: the first meets two crashes, and the second gets over the third.
    const seen = await crashCompiler(page, 3);
    await notice.getByRole('button', { name: 'Try again' }).click();
    await expect(notice).toContainText('The Solidity compiler crashed (Maximum call stack size exceeded)', COMPILED);
    await notice.getByRole('button', { name: 'Try again' }).click();
    await expect(onward(page)).toBeEnabled(COMPILED);
    expect(seen.workers).toBe(4);
    await expect(policyEditor(page)).toHaveText(SMALL.replaceAll('\n', ''));
  });
});
