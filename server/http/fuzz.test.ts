// Whatever a caller sends is served or refused. The fixture fails a test in which the server logged an error.
import fc from 'fast-check';
import { expect } from 'vitest';
import { Channel } from '../../protocols/viewer/channel.ts';
import { requests } from '../../protocols/viewer/index.ts';
import { runs } from '../../scripts/lib/seed.js';
import { valuesFor } from './testing/arbitrary.ts';
import { test } from './testing/server.ts';

/** A desktop with two windows, in which no random request starts a program. */
const start = async (server) => {
  await server.start();
  server.services.apps.launcher.run = server.services.apps.launcher.open = async () => ({ pid: null });
  server.addWindow({ parent: server.addWindow() });
};

test('no sequence of messages and packets harms the server or another viewer', async ({ idle: server }) => {
  await start(server);
  const bystander = await server.connect();
  const messages = Object.entries(requests).map(([type, { schema }]) =>
    valuesFor(schema).map((body) => JSON.stringify([type, body])),
  );
  const packet = fc
    .tuple(fc.constantFrom(...Object.values(Channel)), fc.nat(12), fc.uint8Array({ maxLength: 24 }))
    .map(([channel, kind, rest]) => Uint8Array.of(channel, kind, ...rest));

  await fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(...messages, packet), { maxLength: 12 }), async (sequence) => {
      const viewer = await server.connect();
      for (const message of sequence) viewer.socket.send(message);
      viewer.socket.close();
      await viewer.closed;
      expect(server.takeErrors()).toEqual([]);
    }),
  );

  await bystander.roundTrip();
});

test('no body makes a route fail', async ({ idle: server }) => {
  await start(server);
  const calls = server.routes.flatMap(({ method, url, schema }) => {
    if (!schema?.body) return [];
    const body = fc.oneof({ weight: 4, arbitrary: valuesFor(schema.body) }, { weight: 1, arbitrary: fc.jsonValue() });
    return fc.tuple(fc.constant(method), fc.constant(url.replace(':name', 'Virtual-1')), body);
  });

  await fc.assert(
    fc.asyncProperty(fc.oneof(...calls), async ([method, path, body]) => {
      fc.pre(!body?.steps?.some?.((step) => step?.milliseconds > 3));
      expect((await server.request(method, path, { body: JSON.stringify(body) })).status).toBeLessThan(500);
    }),
    { numRuns: runs(400) },
  );
});
