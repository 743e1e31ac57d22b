import { expect } from '../support/app.ts';
import { button, expectDone, roleLine, waitingVote } from '../support/cases.ts';
import { ALICE, BOB, CARL, CHAIR, connect, TREASURER, test } from '../support/chain.ts';

test.use({ walletKind: 'metamask' });

test('MetaMask’s code signs a vote and sends it', async ({ page, chain, giveWallet, openInvitation }) => {
  await chain.startSociety();
  await chain.write(ALICE, 'nominate', 1, CHAIR, TREASURER, CARL);
  const wallet = await giveWallet(page, { account: BOB });
  await openInvitation(page);
  await connect(page);

  await button(waitingVote(page, 'Treasurer'), 'Sign only').click();
  await page.getByRole('menuitem', { name: 'Sign an acceptance' }).click();
  await button(page, 'Sign').click();
  await button(page.getByRole('dialog'), 'Done').click();
  await button(page, 'Send it').click();
  await expectDone(page, 'sends 1 signed step in case 1');
  await button(page, 'Case 1').click();
  await expect(roleLine(page, 'Treasurer')).toContainText('bob');
  expect(wallet.prompts).toEqual(['wallet_requestPermissions', 'eth_signTypedData_v4', 'eth_sendTransaction']);
});
