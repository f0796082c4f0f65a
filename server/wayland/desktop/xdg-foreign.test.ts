import { describe, expect } from 'vitest';
import {
  ZxdgExporterV1,
  ZxdgExporterV2,
  ZxdgImportedV2,
  ZxdgImporterV1,
  ZxdgImporterV2,
} from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

const versions = {
  1: {
    share: (client, surface) => client.bind(ZxdgExporterV1).export(surface),
    adopt: (client, handle) => client.bind(ZxdgImporterV1).import(handle),
  },
  2: {
    share: (client, surface) => client.bind(ZxdgExporterV2).exportToplevel(surface),
    adopt: (client, handle) => client.bind(ZxdgImporterV2).importToplevel(handle),
  },
};

describe.for([
  [1, 2],
  [2, 1],
])('a window exported by version %i and imported by version %i', ([exporter, importer]) => {
  test.for([
    ['the export ends', ({ exported }) => exported.destroy(), [['destroyed']]],
    ['the window closes', ({ editor }) => editor.close(), [['destroyed']]],
    ['the import ends', ({ imported }) => imported.destroy(), []],
  ])('is the parent of another client’s dialog until %s', async ([, end, events], { client, connect }) => {
    const [editor, portal] = [await client.openWindow(), await connect()];
    const exported = versions[exporter].share(client, editor.surface);
    const imported = versions[importer].adopt(portal, (await exported.next('handle'))[0]);

    const dialog = await portal.openWindow({ prepare: ({ surface }) => imported.setParentOf(surface) });
    expect(dialog.model).toMatchObject({ parent: editor.id, type: 'dialog' });

    await end({ exported, imported, editor });
    await client.roundTrip();
    expect(await portal.take(imported)).toEqual(events);
    expect(dialog.model.parent).toBe(null);
  });
});

test('an unknown handle is destroyed at once', async ({ client }) => {
  expect(await client.take(versions[2].adopt(client, 'guessed'))).toEqual([['destroyed']]);
});

test('only a toplevel can be exported', async ({ client }) => {
  const menu = await client.openPopup(await client.openWindow());

  versions[2].share(client, menu.surface);

  await client.expectError(ZxdgExporterV2, 'invalidSurface');
});

test('only a toplevel can be given a parent', async ({ client }) => {
  const [handle] = await versions[2].share(client, (await client.openWindow()).surface).next('handle');

  versions[2].adopt(client, handle).setParentOf(client.createSurface().surface);

  await client.expectError(ZxdgImportedV2, 'invalidSurface');
});
