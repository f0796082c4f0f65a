import { defineConfig } from '@playwright/test';
import { chromiumOptions } from './e2e/support/chromium.ts';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  // `npm test` runs the first. The others need large packages, root or much time, and have commands of their own.
  projects: [
    { name: 'core', testIgnore: ['e2e/apps/**', 'e2e/deploy/**', 'e2e/soak/**'] },
    { name: 'apps', testDir: 'e2e/apps' },
    { name: 'soak', testDir: 'e2e/soak' },
    { name: 'deploy', testDir: 'e2e/deploy' },
  ],
  forbidOnly: Boolean(process.env.CI),
  workers: Number(process.env.TEST_WORKERS ?? 2),
  reporter: 'list',
  // Tests wait for conditions; these only bound a hang on a busy machine.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    launchOptions: chromiumOptions(),
    screenshot: 'only-on-failure',
  },
});
