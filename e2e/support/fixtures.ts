import { test as base } from '@playwright/test';
import { Waypane } from './waypane.ts';

export { expect } from '@playwright/test';

export const test = base.extend({
  /** Starts a desktop with the options of `Waypane.serve`. With null it only makes the home. All of it ends with the test. */
  serve: async ({}, use, testInfo) => {
    const desktops = [];
    await use((options) => {
      const desktop = new Waypane();
      desktops.push(desktop);
      return options === null ? desktop : desktop.serve(options);
    });
    if (testInfo.status !== testInfo.expectedStatus) for (const { log } of desktops) console.error(log);
    await Promise.all(desktops.map((desktop) => desktop.stop()));
  },

  /** An empty desktop, open in `page`. */
  desktop: async ({ serve, page }, use) => {
    const desktop = await serve();
    await desktop.open(page);
    await use(desktop);
  },

  /** An uncaught error in the page fails the test. */
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error));
    await use(page);
    if (errors.length) throw errors[0];
  },
});

/** The element that shows a window's content. */
export const contentOf = (page, { id }) => page.locator(`[data-window-id="${id}"]`);
