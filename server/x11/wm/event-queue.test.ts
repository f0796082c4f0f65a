import { expect, test } from 'vitest';
import { EventQueue } from './event-queue.ts';

const configure = (window, changes) => ({ type: 'configure-request', window, changes });
const property = (window, property) => ({ type: 'property-notify', window, property });
const message = (window) => ({ type: 'client-message', window });

/** What is handled of `events`, which all come while the handler is busy. */
async function handled(events) {
  const seen = [];
  const last = { type: 'map-request', window: 0 };
  await new Promise((resolve) => {
    const queue = new EventQueue(null, (event) => (event === last ? resolve() : seen.push(event)));
    for (const event of [message(0), ...events, last]) queue.push(event);
  });
  return seen.slice(1);
}

test('requests to move and resize become one, which comes after the hints that it may depend on', async () => {
  const events = [configure(1, { x: 1, y: 1 }), property(1, 40), configure(1, { x: 2, width: 9 }), property(1, 40)];
  expect(await handled(events)).toEqual([property(1, 40), configure(1, { x: 2, y: 1, width: 9 })]);
});

test('requests with a message between them stay apart', async () => {
  const events = [configure(1, { x: 1 }), message(1), configure(1, { x: 2 })];
  expect(await handled(events)).toEqual(events);
});

test('a flood of messages about one window costs others none of theirs', async () => {
  const seen = await handled([...Array.from({ length: 30_000 }, () => message(1)), message(2)]);
  expect(seen).toHaveLength(501);
  expect(seen.at(-1)).toEqual(message(2));
});
