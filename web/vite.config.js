import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

const root = import.meta.dirname;
const pages = readdirSync(root).filter((name) => name.endsWith('.html'));
const embed = join(root, 'embed/main.ts');

export default defineConfig({
  root,
  // Relative addresses let one build serve any base path.
  base: './',
  plugins: [svelte()],
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    outDir: '../dist/web',
    emptyOutDir: true,
    target: 'es2023',
    license: { fileName: 'licenses.txt' },
    // The Content-Security-Policy allows no inline code, so nothing becomes a data address.
    assetsInlineLimit: 0,
    rolldownOptions: {
      // On a slow machine this would print a profile of the build.
      checks: { pluginTimings: false },
      input: { ...Object.fromEntries(pages.map((page) => [parse(page).name, join(root, page)])), embed },
      // Other sites name the element's script, so its address never changes.
      output: { entryFileNames: ({ name }) => (name === 'embed' ? 'embed.js' : 'assets/[name]-[hash].js') },
    },
  },
});
