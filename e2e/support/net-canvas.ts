import { expect, type Page } from '@playwright/test';
import type { Core } from 'cytoscape';

/** Cytoscape keeps its instance on its container. */
type Container = HTMLElement & { _cyreg: { cy: Core } };

export function netView(page: Page) {
  return page.getByRole('region', { name: 'Nomination net' });
}

/** The nodes that Cytoscape has, once it has caught up: each one's id, and its centre on the canvas. */
export async function readNodes(page: Page) {
  await expect(netView(page).locator('.net-scroller')).toHaveAttribute('aria-busy', 'false');
  return netView(page)
    .locator('.net-canvas')
    .evaluate((container: Container) =>
      container._cyreg.cy.nodes().map((node) => ({ id: node.id(), ...node.renderedPosition() })),
    );
}

/** Waits until the nodes whose ids start with `prefix` are exactly those with these names. */
export async function expectDrawn(page: Page, prefix: string, names: readonly string[]) {
  const list = async () =>
    (await readNodes(page)).flatMap(({ id }) => (id.startsWith(prefix) ? id.slice(prefix.length) : [])).sort();
  await expect.poll(list).toEqual(names.toSorted());
}

/** Clicks the canvas where a node is, as a user would. */
export async function clickNode(page: Page, id: string) {
  await expect.poll(async () => (await readNodes(page)).map((node) => node.id)).toContain(id);
  const position = (await readNodes(page)).find((node) => node.id === id);
  await netView(page).locator('.net-canvas').click({ position });
}
