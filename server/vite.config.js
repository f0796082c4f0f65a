// The program and the libraries ship as one bundle with no dependencies. It starts in less than half the time of the
// same code as a thousand modules, and npm cannot install a package from git globally if it has any.
import { join } from 'node:path';
import { defineConfig } from 'vite';

const root = join(import.meta.dirname, '..');

export default defineConfig({
  root,
  logLevel: 'warn',
  publicDir: false,
  // ws looks for these two accelerators at run time, and does without.
  ssr: { noExternal: true, external: ['bufferutil', 'utf-8-validate'] },
  build: {
    ssr: true,
    outDir: 'dist/bundle',
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      // On a slow machine this would print a profile of the build.
      checks: { pluginTimings: false },
      input: {
        main: 'server/cli/main.ts',
        server: 'server/wayland/index.ts',
        client: 'protocols/client/index.ts',
        protocols: 'protocols/wayland/index.ts',
      },
    },
  },
});
