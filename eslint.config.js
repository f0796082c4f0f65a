import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { importDirection } from './scripts/lib/import-direction.js';

const tests = ['**/*.test.{ts,js}', '**/testing/**', 'e2e/**'];

export default defineConfig(
  globalIgnores(['dist', 'build', 'test-results']),
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', { max: 400, skipBlankLines: true, skipComments: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{protocols,native,server,web}/**'],
    ignores: tests,
    plugins: { waypane: { rules: { 'import-direction': importDirection } } },
    rules: { 'waypane/import-direction': 'error' },
  },
  {
    files: ['{protocols,native,server,web}/**/*.ts'],
    ignores: [...tests, '**/generated/**', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { 'no-undef': 'off' },
  },
  { files: ['**/generated/**'], rules: { 'max-lines': 'off' } },
  { files: tests, rules: { 'no-empty-pattern': 'off' } },
);
