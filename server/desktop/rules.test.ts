import { expect, test } from 'vitest';
import { fitsPattern } from './rules.ts';
import { Stage } from './testing/stage.ts';

test.each([
  ['Inbox (3) – Mail', '*mail', true],
  ['Inbox (3) – Mail', 'inbox (?)*', true],
  ['Inbox', 'box', false],
  ['a*b', 'a*b', true],
  ['', '*', true],
  ['a'.repeat(1000), `${'*a'.repeat(100)}b`, false],
])('pattern %#', (text, pattern, fits) => {
  expect(fitsPattern(text, pattern)).toBe(fits);
});

test('the first rule whose criteria all hold sets a window up', () => {
  const stage = new Stage();
  const set = { workspace: 1, x: 10, y: 50, width: 640, opacity: 0.5, states: { keepAbove: true } };
  stage.run('set-rules', {
    rules: [
      { match: { appId: 'foot', type: 'dialog' }, set: { workspace: 3 } },
      { name: 'Logs', match: { appId: 'foot', title: '*.log' }, set, task: { bold: true } },
      { name: 'Terminals', match: { appId: 'foot' }, set: { workspace: 2 } },
    ],
  });

  const id = stage.open({ appId: 'foot', title: 'server.log' });

  expect(stage.window(id)).toMatchObject({ workspace: 1, x: 10, y: 50, width: 640, height: 300, opacity: 0.5 });
  expect(stage.window(id)).toMatchObject({ layer: 'above', taskStyle: { bold: true }, filters: ['Logs', 'Terminals'] });
});

test('a task’s look follows the title and the states', () => {
  const stage = new Stage();
  stage.run('set-rules', { rules: [{ match: { states: { minimized: true } }, task: { italic: true } }] });
  const id = stage.open();
  expect(stage.window(id).taskStyle).toEqual({});

  stage.set(id, { minimized: true });

  expect(stage.window(id).taskStyle).toEqual({ italic: true });
});
