import { test as base, expect } from 'vitest';
import { Display } from '../core/index.ts';
import { TestClient } from './client.ts';

/** A display with no globals, and clients on socket pairs. A bug in a handler fails the test. */
export const test = base.extend({
  /** What the display has logged as its own fault. A test that expects an entry removes it. */
  bugs: async ({}, use) => {
    const bugs = [];
    await use(bugs);
    expect(bugs).toEqual([]);
  },
  log: async ({ bugs }, use) => {
    const ignore = () => {};
    const log = { debug: ignore, info: ignore, warn: ignore, error: ({ err }) => bugs.push(err), child: () => log };
    await use(log);
  },
  display: async ({ log }, use) => {
    const display = new Display({ log });
    await use(display);
    display.close();
  },
  connect: async ({ display }, use) => use((options) => TestClient.connect(display, options)),
  client: async ({ connect }, use) => use(await connect()),
  trusted: async ({ connect }, use) => use(await connect({ trusted: true })),
});
