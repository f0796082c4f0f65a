import { defineConfig } from 'vitest/config';

export default defineConfig({
  cacheDir: 'build/vitest',
  test: {
    include: ['{protocols,native,server,web,scripts,examples}/**/*.test.{ts,js}'],
    setupFiles: ['scripts/lib/seed.js'],
    // Tests wait for conditions; these only bound a hang on a busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 10 } },
  },
});
