import { expect, expectAccessible, openExample, openStep, policyEditor, setPolicy, test } from './support/app.ts';
import { button, chooseNominee, deploy, newCase, nominate, region, release, roleLine, vote } from './support/cases.ts';

const CIRCULAR = `J is case-creator;
J nominates K endorsed-by L;
J nominates L endorsed-by K;`;

// The fixture of `test` fails it on any console error, and on any request off the app's origin.
test('a new user writes a policy, sees it verified, compiles it and binds every role', async ({ page }) => {
  test.slow();
  const editor = policyEditor(page);
  const verdict = page.getByRole('status', { name: 'Verdict' });
  const net = region(page, 'Nomination net');
  const actAs = (name) => page.getByLabel('Acting as').selectOption({ label: name });
  const compilerRequests = [];
  page.context().on('request', (request) => /soljson/.test(request.url()) && compilerRequests.push(request.url()));

  await test.step('1. the editor opens on order to cash, highlights it and underlines errors', async () => {
    await page.goto('/');
    await expect(editor).toContainText('Customer nominates Supplier;');
    const colourOf = (word) =>
      editor
        .getByText(word, { exact: true })
        .first()
        .evaluate((token) => getComputedStyle(token).color);
    expect(await colourOf('nominates')).not.toBe(await colourOf('Customer'));

    await editor.press('ControlOrMeta+End');
    await page.keyboard.type('Custmer nominates Auditor;');
    await expect(editor.locator('.cm-lintRange-error')).toHaveText('Custmer');
    await expect(verdict).toHaveText('Has errors');
  });

  await test.step('2. a deadlock is told in words and marked on the net', async () => {
    await setPolicy(page, CIRCULAR);
    await expect(verdict).toHaveText('Inconsistent');
    await expect(page.getByRole('tabpanel')).toContainText(/K waits for L.s vote/);
    await expect(page.getByRole('tabpanel')).toContainText(/L waits for K.s/);
    await expect(net).toContainText('Marking: b_J, n_K, disj_K, n_L, disj_L');
    await expect(net.locator('canvas').first()).toBeVisible();

    await openExample(page, 'Order to cash');
    await expect(verdict).toHaveText('Consistent');
  });

  await test.step('3. solc is fetched only now, and compiles the policy', async () => {
    expect(compilerRequests).toEqual([]);
    await openStep(page, 'Contract');
    await expect(region(page, 'One contract for all cases').getByRole('progressbar')).toBeVisible();
    await expect(page.getByRole('tabpanel')).toContainText(/BindingPolicy[\s\S]*TaskRoleMap/);
    await button(page, 'Go on to Cases').click({ timeout: 120_000 });
    expect(compilerRequests).not.toEqual([]);
  });

  await test.step('4. a case runs in the sandbox until every role is bound', async () => {
    await deploy(page);
    await newCase(page);
    await expect(roleLine(page, 'Customer')).toContainText(/Bound.*alice/);
    await nominate(page, 'Supplier', 'bob');
    await button(page, 'Act as bob').click();
    await nominate(page, 'Candidate', 'carl');
    await nominate(page, 'Candidate', 'dana');

    const history = region(page, 'History').locator('tbody tr');
    await button(roleLine(page, 'Carrier'), 'Nominate').click();
    await chooseNominee(page, 'erin');
    await button(page.getByRole('dialog'), 'Nominate').click();
    await expect(page.getByRole('dialog').getByRole('alert')).toHaveText(
      'Only someone who holds Candidate can be nominated for Carrier, and erin does not.',
    );
    await button(page, 'Cancel').click();
    await expect(roleLine(page, 'Carrier')).toContainText('Unbound');
    await expect(history).toHaveCount(4);

    await nominate(page, 'Carrier', 'dana');
    await expect(roleLine(page, 'Carrier')).toContainText(/Nominated.*dana/);
    await expect(net).toContainText('n_Shipment.Carrier');
    await actAs('alice');
    await vote(page, 'Accept', 'Carrier');
    await release(page, 'Carrier');
    await expect(roleLine(page, 'Carrier')).toContainText(/Releasing.*dana/);
    await actAs('bob');
    await vote(page, 'Accept', 'Carrier');

    for (const [by, role, nominee, voters] of [
      ['bob', 'Carrier', 'carl', ['alice']],
      ['alice', 'Invoicee (Carrier Invoicing)', 'erin', ['carl']],
      ['carl', 'Invoicer (Carrier Invoicing)', 'frank', ['alice', 'bob']],
      ['bob', 'Invoicer (Supplier Invoicing)', 'gina', ['alice']],
      ['bob', 'Invoicee (Supplier Invoicing)', 'hugo', ['alice']],
    ]) {
      await expect(page.getByText('Every role is bound')).toBeHidden();
      await actAs(by);
      await nominate(page, role, nominee);
      for (const voter of voters) {
        await actAs(voter);
        await vote(page, 'Accept', role);
      }
      await expect(roleLine(page, role)).toContainText(new RegExp(`Bound.*${nominee}`));
    }

    await expect(page.getByText('Every role is bound')).toBeVisible();
    await expect(page.getByText('8 of 8 roles bound')).toBeVisible();
    await expect(history.locator('td:last-child')).toHaveText(Array(19).fill(/^\d{2},\d{3}$/));
    await expectAccessible(page);
  });
});
