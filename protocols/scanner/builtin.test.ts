import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtinBindings } from './builtin.ts';

const folder = join(import.meta.dirname, '../wayland/generated');

test('the committed bindings are what the scanner makes of the XML', async () => {
  const files = builtinBindings();

  for (const [name, code] of files) await expect(code).toMatchFileSnapshot(join(folder, name));

  expect(readdirSync(folder).filter((name) => !files.has(name))).toEqual([]);
});
