import { expect, test } from 'vitest';
import { EffectLoader } from './loader.ts';

const source = (id, { manifest, ...hooks } = {}, version = '1') => ({
  id,
  version,
  load: async () => ({ manifest: { apiVersion: 1, ...manifest }, ...hooks }),
});

async function load(...sources) {
  const loader = new EffectLoader();
  const failures = [];
  loader.on('failure', (message) => failures.push(message));
  await loader.setSources(sources);
  const statuses = () => Object.fromEntries(loader.entries.map(({ id, status }) => [id, status]));
  return { loader, failures, statuses };
}

test('effects run by their order, and only those that are on', async () => {
  const calls = [];
  const recording = (id, manifest) => source(id, { manifest, decorate: () => void calls.push(id) });
  const { loader } = await load(
    recording('last'),
    recording('first', { order: 1 }),
    recording('constructor', { order: 2, enabledByDefault: false }),
  );

  loader.decorate({});
  loader.setSwitches({ constructor: true, last: false });
  loader.decorate({});

  expect(calls).toEqual(['first', 'last', 'first', 'constructor']);
});

test('an unsupported effect stays off, whatever the config says', async () => {
  const { loader, statuses, failures } = await load(source('gpu', { supported: () => false }));
  loader.setSwitches({ gpu: true });

  expect(statuses()).toEqual({ gpu: 'unsupported' });
  expect(failures).toEqual([]);
});

test('an effect that cannot be loaded is named with the cause', async () => {
  const { failures, statuses } = await load(
    source('future', { manifest: { apiVersion: 2 } }),
    { id: 'empty', version: '1', load: async () => ({}) },
    { id: 'typo', version: '1', load: () => Promise.reject(new SyntaxError('Unexpected token')) },
    source('fine'),
  );

  expect(statuses()).toEqual({ future: 'failed', empty: 'failed', typo: 'failed', fine: 'on' });
  await expect
    .poll(() => failures.toSorted())
    .toEqual([
      'The effect “empty” was unloaded: it exports no manifest',
      'The effect “future” was unloaded: it is for API version 2, and this is version 1',
      'The effect “typo” was unloaded: Unexpected token',
    ]);
});

test.each([
  [
    'throws',
    () => {
      throw new Error('boom');
    },
  ],
  ['rejects', () => Promise.reject(new Error('boom'))],
  [
    'throws in its cleanup',
    () => () => {
      throw new Error('boom');
    },
  ],
])('an effect that %s is unloaded once, and returns with a new version', async (_, decorate) => {
  let cleaned = 0;
  const neighbour = source('neighbour', { decorate: () => () => cleaned++ });
  const { loader, failures, statuses } = await load(source('broken', { decorate }), neighbour);

  loader.decorate({})();
  loader.decorate({})();

  await expect.poll(() => failures).toEqual(['The effect “broken” was unloaded: boom']);
  expect(cleaned).toBe(2);

  await loader.setSources([source('broken', { decorate }), neighbour]);
  expect(statuses().broken).toBe('failed');
  await loader.setSources([source('broken', {}, '2'), neighbour]);
  expect(statuses().broken).toBe('on');
});

test('a user’s effect replaces the built-in one of its name, until it is removed', async () => {
  const builtIn = source('shadow', { manifest: { name: 'Built-in' } }, 'built-in');
  const { loader } = await load(builtIn, source('shadow', { manifest: { name: 'Mine' } }));
  expect(loader.entries).toMatchObject([{ name: 'Mine' }]);

  await loader.setSources([builtIn]);
  expect(loader.entries).toMatchObject([{ name: 'Built-in' }]);
});
