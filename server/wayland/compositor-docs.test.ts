import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { format } from 'prettier';
import { expect } from 'vitest';
import { defaultLimits } from './core/limits.ts';
import { test } from './testing/compositor.ts';

const page = join(import.meta.dirname, '../../docs/protocols.md');
const bindings = import.meta.glob(['../../protocols/wayland/generated/*.ts', '!**/index.ts'], { eager: true });

const protocolOf = (type) =>
  basename(
    Object.keys(bindings).find((file) => Object.values(bindings[file]).includes(type)),
    '.ts',
  );

function tableOf(globals) {
  const rows = globals.map(({ interface: type, version }) => `| \`${type.name}\` | ${version} | ${protocolOf(type)} |`);
  return ['| Global | Version | Protocol file |', '| - | - | - |', ...rows.sort()].join('\n');
}

// To write the tables again: npx vitest run compositor-docs --update
test('the manual lists exactly the globals that the compositor offers', async ({ display }) => {
  const tables = {
    everyone: tableOf(display.globals.filter(({ trusted }) => !trusted)),
    trusted: tableOf(display.globals.filter(({ trusted }) => trusted)),
  };

  const text = readFileSync(page, 'utf8').replace(
    /(<!-- generated: (\w+) -->)[^]*?(<!-- end -->)/g,
    (_, start, name, end) => [start, tables[name], end].join('\n\n'),
  );

  await expect(await format(text, { parser: 'markdown' })).toMatchFileSnapshot(page);
  expect(Object.keys(defaultLimits).filter((limit) => !text.includes(`\`${limit}\``))).toEqual([]);
});

test('no bindings are kept for a protocol that is not offered', ({ display }) => {
  const offered = new Set(display.globals.map((global) => protocolOf(global.interface)));

  expect(Object.keys(bindings).filter((file) => !offered.has(basename(file, '.ts')))).toEqual([]);
});
