import { setImmediate as tick, setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { intersect } from '../../protocols/common/geometry.ts';
import { encodePacket } from '../../protocols/stream/packet.ts';
import { runs } from '../../scripts/lib/seed.js';
import { Sheet, art } from './testing/art.ts';
import { Studio } from './testing/studio.ts';

const size = fc.record({ width: fc.integer({ min: 1, max: 520 }), height: fc.integer({ min: 1, max: 400 }) });
const rect = fc.oneof(
  fc.constant({ x: 0, y: 0, width: 520, height: 400 }),
  fc.record({ x: fc.nat(250), y: fc.nat(200), width: fc.nat(400), height: fc.nat(300) }),
);
const paint = fc.record({ kind: fc.constantFrom('text', 'text', 'photo', 'flat', 'shadow'), seed: fc.nat(3) });
const distance = fc.oneof(fc.constant(0), fc.integer({ min: -20, max: 20 }), fc.integer({ min: -300, max: 300 }));
const page = fc.nat(1);
const action = (type, fields = {}, weight = 1) => ({
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
  weight,
});

const actions = fc.oneof(
  action('draw', { rect, paint }, 4),
  action('scroll', { rect, paint, dx: distance, dy: distance, times: fc.integer({ min: 1, max: 4 }) }, 6),
  action('play', { rect }, 2),
  action('turn-pages', { paint }, 2),
  action('resize', { size, paint }),
  action('stall', { page }),
  action('resume', { page }),
  action('hide', { page }),
  action('reveal', { page }),
  action('reconnect', { page }),
  action('spoil', { page }),
  action('wait', { ms: fc.constantFrom(2, 70) }, 2),
);

async function perform(client, pages, { type, page, rect, paint, ...step }) {
  const area = rect && intersect(rect, client.sheet.bounds);
  const brush = paint && art[paint.kind](paint.seed);
  const viewer = pages[page];
  const effects = {
    draw: () => client.draw(area, brush),
    async scroll() {
      for (let i = 0; i < step.times; i++) {
        client.sheet.scroll(area, step.dx, step.dy, brush);
        client.commit([area]);
        await sleep(1);
      }
    },
    async play() {
      for (let frame = 0; frame < 6; frame++) await sleep(2, client.draw(area, art.photo(frame)));
    },
    async 'turn-pages'() {
      const first = client.sheet;
      for (const sheet of [new Sheet(first, brush), first]) {
        await sleep(55);
        client.sheet = sheet;
        client.commit();
      }
    },
    resize() {
      client.sheet = client.sheet.resized(step.size, brush);
      client.commit();
    },
    stall: () => viewer.stall(),
    resume: () => viewer.resume(),
    hide: () => viewer.watch({ thumbnails: [client] }),
    reveal: () => viewer.watch({ full: [client] }),
    reconnect: () => viewer.connect(),
    spoil() {
      viewer.spoil = ({ source }) =>
        encodePacket({
          source,
          operations: [
            { type: 'columns', strips: [{ x: 0, y: 0, width: 1, height: 1 }], data: new Uint8Array(9).fill(0xff) },
          ],
        });
    },
    wait: () => sleep(step.ms),
  };
  await effects[type]();
  await tick();
}

// A cache so small that every turned page evicts the last.
vi.mock('../../protocols/stream/tiles.ts', async (original) => ({ ...(await original()), cacheSlots: 80 }));

test('whatever happens, once at rest every viewer has exactly the pixels of the surface', async () => {
  vi.spyOn(console, 'warn').mockImplementation(() => {});
  const used = new Set();
  const story = async (steps) => {
    const studio = new Studio();
    try {
      const client = studio.open({ width: 500, height: 380 });
      const pages = [studio.page([client]), studio.page([client], { h264: false })];
      for (const step of steps) await perform(client, pages, step);
      for (const page of pages) {
        page.spoil = undefined;
        page.resume();
        page.watch({ full: [client] });
      }
      for (const page of pages) await page.shows(client);
      for (const { type } of pages[0].log) used.add(type);
    } finally {
      studio.close();
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(actions, { minLength: 8, maxLength: 24 }), story), {
    numRuns: runs(25),
    endOnFailure: true,
  });
  expect([...used]).toEqual(
    expect.arrayContaining(['copy', 'recall', 'predicted', 'jpeg', 'frame', 'freeze', 'restart']),
  );
}, 600_000);
