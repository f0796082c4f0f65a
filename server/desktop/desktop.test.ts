import { expect, test } from 'vitest';
import { Stage } from './testing/stage.ts';

test('listeners hear the same states in the same order, also when one of them runs a command', () => {
  const stage = new Stage();
  const id = stage.open();
  const heard = [];
  stage.desktop.watch(id, ({ opacity }) => opacity === 0.5 && stage.run('set-opacity', { id, opacity: 0.25 }));
  stage.desktop.on('change', (state, before) => heard.push([before.windows[0].opacity, state.windows[0].opacity]));

  stage.run('set-opacity', { id, opacity: 0.5 });

  expect(heard).toEqual([
    [1, 0.5],
    [0.5, 0.25],
  ]);
});

test('a listener that throws harms neither the sender nor the other listeners', () => {
  const errors = [];
  const stage = new Stage({ onError: (error) => errors.push(error.message) });
  const heard = [];
  stage.desktop.on('change', () => {
    throw new Error('broken');
  });
  stage.desktop.on('change', ({ locked }) => heard.push(locked));

  stage.run('set-locked', { locked: true });

  expect({ errors, heard }).toEqual({ errors: ['broken'], heard: [true] });
});

test('a loop of transients is cut', () => {
  const stage = new Stage();
  const first = stage.open();
  const second = stage.open({ parent: first });

  stage.run('set-traits', { id: first, traits: { parent: second } });

  expect(stage.window(first).parent).toBeNull();
});

test('a batch is one change', () => {
  const stage = new Stage();
  const [kept, ...ids] = [stage.open(), stage.open(), stage.open()];
  const heard = [];
  stage.desktop.on('change', ({ windows, active }) => heard.push([windows.length, active]));

  stage.desktop.batch(() => ids.forEach((id) => stage.desktop.run({ type: 'remove-window', id })));

  expect(heard).toEqual([[1, kept]]);
});

test('a chain of transients is cut after 32 links', () => {
  const stage = new Stage();
  const chain = [stage.open()];

  while (chain.length < 34) chain.push(stage.open({ parent: chain.at(-1) }));

  expect(chain.slice(-2).map((id) => stage.window(id).parent)).toEqual([chain[31], null]);
});
