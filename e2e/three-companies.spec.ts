import { readFileSync } from 'node:fs';
import { getAddress, getContractAddress } from 'viem';
import { expect, expectAccessible } from './support/app.ts';
import { button, deploy, newCase, nominate, region, release, roleLine, vote, waitingVote } from './support/cases.ts';
import {
  ALICE,
  BOB,
  CANDIDATE,
  CARL,
  CARRIER,
  CUSTOMER,
  connect,
  lookNow,
  PHONE,
  SUPPLIER,
  test,
} from './support/chain.ts';

const [CARRIERS_INVOICEE, SUPPLIERS_INVOICER, SUPPLIERS_INVOICEE] = [6, 7, 8];

test('three companies, each with its own browser and wallet, bind every role of order to cash', async ({
  page: customer,
  newPerson,
  chain,
  giveWallet,
}) => {
  const supplier = await newPerson();
  const carrier = await newPerson(PHONE);
  const everyone = [customer, supplier, carrier];
  const wallets = [
    await giveWallet(customer, { account: ALICE }),
    await giveWallet(supplier, { account: BOB }),
    await giveWallet(carrier, { account: CARL }),
  ];

  /** Does something as one of them, and lets all look at once. */
  async function act(action, ...what) {
    await action(...what);
    await lookNow(...everyone);
  }
  /** The supplier nominates and the customer accepts, behind the pages' backs. */
  async function bind(role, actor) {
    await chain.write(BOB, 'nominate', 1, SUPPLIER, role, actor);
    await chain.write(ALICE, 'vote', 1, CUSTOMER, role, actor, await chain.read('requestOf', 1, role, actor), true);
  }
  chain.record = { address: getAddress(getContractAddress({ from: ALICE, nonce: 0n })) };

  await test.step('the customer deploys, starts a case and invites the others', async () => {
    await customer.goto('/#/cases');
    await customer.getByRole('radio', { name: 'Wallet' }).check();
    await connect(customer);
    await deploy(customer);
    await newCase(customer);
    await nominate(customer, 'Supplier', BOB);
    await button(customer, 'Invite').click();
    const link = await customer.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
    await customer.keyboard.press('Escape');

    for (const guest of [supplier, carrier]) {
      await guest.goto(link);
      await expect(guest.getByRole('heading', { name: 'Connect a wallet to open case 1' })).toBeVisible();
      expect(wallets[everyone.indexOf(guest)].calls).toEqual({});
      await connect(guest);
    }
    for (const guest of [supplier, carrier]) {
      await expect(guest.getByText('Bytecode checked')).toBeVisible({ timeout: 120_000 });
      await button(guest, 'Open in the IDE').click();
    }
  });

  await test.step('the supplier is warned of a creator it does not know, and names it', async () => {
    const warning = supplier.getByRole('status').filter({ hasText: 'You don’t know this case’s creator' });
    await button(warning, '0xf39F…2266').click();
    await supplier.getByRole('dialog').getByLabel('Name').fill('=Acme, Inc.');
    await supplier.keyboard.press('Enter');
    await expect(warning).toBeHidden();
    await expect(roleLine(supplier, 'Customer')).toContainText('=Acme, Inc.');
    await expect(roleLine(carrier, 'Customer')).toContainText('0xf39F…2266');
  });

  await test.step('one carrier is rejected, and the next is bound and then released', async () => {
    await chain.write(BOB, 'nominate', 1, SUPPLIER, CANDIDATE, CARL);
    await lookNow(supplier);
    await act(nominate, supplier, 'Carrier', CARL);
    await expect(roleLine(carrier, 'Carrier')).toContainText('The vote of Customer settles it.');
    await act(vote, customer, 'Reject', 'Carrier');
    await expect(roleLine(supplier, 'Carrier')).toContainText('Unbound');

    await act(bind, CARRIER, CARL);
    await expect(region(carrier, 'Tasks you can perform')).toContainText('Ship goods');
    await act(release, customer, 'Carrier');
    await expect(roleLine(carrier, 'Carrier')).toContainText('Releasing');
    await act(vote, supplier, 'Accept', 'Carrier');
    for (const part of ['Activity', 'History']) {
      await expect(region(supplier, part)).toContainText('accepts the release of 0x3C44…93BC from Carrier');
    }
    await expect(region(carrier, 'Tasks you can perform')).not.toContainText('Ship goods');
  });

  await test.step('the remaining roles are bound, with the carrier on a phone', async () => {
    await bind(CARRIER, CARL);
    await bind(SUPPLIERS_INVOICER, BOB);
    await bind(SUPPLIERS_INVOICEE, ALICE);
    await act(chain.write, ALICE, 'nominate', 1, CUSTOMER, CARRIERS_INVOICEE, BOB);
    await expect(waitingVote(carrier, 'Invoicee (Carrier Invoicing)')).toBeVisible();
    await expectAccessible(carrier);
    expect(await carrier.locator('.cases').evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
    await act(vote, carrier, 'Accept', 'Invoicee (Carrier Invoicing)');
    await act(nominate, carrier, 'Invoicer (Carrier Invoicing)', CARL);
    await act(vote, supplier, 'Accept', 'Invoicer (Carrier Invoicing)');
    await expect(roleLine(customer, 'Invoicer (Carrier Invoicing)')).toContainText(
      'Accepted by Supplier. The vote of Customer settles it.',
    );
    await act(vote, customer, 'Accept', 'Invoicer (Carrier Invoicing)');
    for (const page of everyone) await expect(page.getByText('Every role is bound')).toBeVisible();
  });

  await test.step('the chain and the history agree', async () => {
    const holders = [ALICE, BOB, CARL, CARL, CARL, BOB, BOB, ALICE];
    for (const [index, holder] of holders.entries()) expect(await chain.read('stateOf', 1, index + 1, holder)).toBe(2);
    expect(await chain.read('canPerform', 1, CARRIER, CARL)).toBe(1);

    const operations = await chain.call('eth_getLogs', { address: chain.record.address, fromBlock: '0x0' });
    await expect(region(supplier, 'History').getByRole('row')).toHaveCount(operations.length + 1);
    const saving = supplier.waitForEvent('download');
    await button(supplier, 'Export CSV').click();
    const csv = readFileSync(await (await saving).path(), 'utf8');
    for (const { transactionHash: hash } of operations) {
      const { gasUsed } = await chain.call('eth_getTransactionReceipt', hash);
      expect(csv).toContain(`,${Number(gasUsed)},${hash},`);
    }
    expect(csv).toContain(`reject,${ALICE},"'=Acme, Inc.",Customer,Shipment.Carrier,${CARL},,unbound`);
  });
});
