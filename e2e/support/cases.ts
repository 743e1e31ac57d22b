import type { Page } from '@playwright/test';
import { expect } from './app.ts';

export function region(page: Page, name: string) {
  return page.getByRole('tabpanel').getByRole('region', { name, exact: true });
}

export function button(scope: Pick<Page, 'getByRole'>, name: string | RegExp) {
  return scope.getByRole('button', { name, exact: true });
}

export function activity(page: Page) {
  return region(page, 'Activity');
}

export function roleLine(page: Page, role: string) {
  return region(page, 'Roles').getByRole('listitem', { name: role, exact: true });
}

/** Waits until the transaction with this label has been mined and has succeeded. */
export async function expectDone(page: Page, label: string | RegExp) {
  await expect(activity(page).locator('[data-tone="success"]').filter({ hasText: label })).toContainText(
    /It used [\d,]+ gas/,
  );
}

export async function deploy(page: Page) {
  await button(page, /^Deploy to /).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText(/about [\d.]+ .+ for [\d,]+ gas/, { timeout: 120_000 });
  await button(dialog, 'Deploy').click();
  await expectDone(page, 'The policy is deployed');
}

export async function newCase(page: Page) {
  await button(page, 'New case').click();
  await expectDone(page, 'creates a case');
}

/** In the sandbox `nominee` is an account's name; with a wallet it is typed. */
export async function chooseNominee(page: Page, nominee: string) {
  const field = page.getByRole('dialog').getByLabel('Nominee', { exact: true });
  if (await field.evaluate((element) => element.tagName === 'INPUT')) return field.fill(nominee);
  const option = field.getByRole('option', { name: new RegExp(`^${nominee}\\b`) });
  await field.selectOption(await option.getAttribute('value'));
}

/** Goes as far as sending; `nominate` also waits for success. */
export async function askToNominate(page: Page, role: string, nominee: string) {
  await button(roleLine(page, role), 'Nominate').click();
  await chooseNominee(page, nominee);
  await button(page.getByRole('dialog'), 'Nominate').click();
}

export async function nominate(page: Page, role: string, nominee: string) {
  await askToNominate(page, role, nominee);
  await expectDone(page, `for ${role}`);
}

export async function release(page: Page, role: string) {
  await button(roleLine(page, role), 'Release').click();
  await button(page.getByRole('dialog'), 'Release').click();
  await expectDone(page, `from ${role}`);
}

export function waitingVote(page: Page, role: string) {
  return region(page, 'Waiting for you')
    .getByRole('listitem')
    .filter({ hasText: `${role}?` });
}

export async function vote(page: Page, choice: 'Accept' | 'Reject', role: string) {
  await button(waitingVote(page, role), choice).click();
  await expectDone(page, `${choice.toLowerCase()}s`);
}
