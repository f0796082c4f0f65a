import { setTimeout as sleep } from 'node:timers/promises';
import { test as base, describe, expect, vi } from 'vitest';
import { areaOf, overlaps } from '../../protocols/common/geometry.ts';
import { encodeAck, encodePacket, sourceOf } from '../../protocols/stream/packet.ts';
import { Sheet, art } from './testing/art.ts';
import { Studio } from './testing/studio.ts';

const size = { width: 800, height: 600 };

const test = base.extend({
  studio: async ({}, use) => {
    const studio = new Studio();
    await use(studio);
    studio.close();
  },
  client: ({ studio }, use) => use(studio.open(size)),
  page: async ({ studio, client }, use) => {
    const page = studio.page([client]);
    await page.shows(client);
    await use(page);
  },
});

const ofType = (operations, wanted) => operations.filter(({ type }) => type === wanted);
const pixelsIn = (operations) =>
  operations.flatMap(({ strips, rect }) => strips ?? rect ?? []).reduce((sum, rect) => sum + areaOf(rect), 0);

describe('changes', () => {
  test('a client that reports all as damaged is sent for the glyph that changed', async ({ client, page }) => {
    const glyph = { x: 400, y: 306, width: 8, height: 18 };
    const { operations } = await page.traffic(client, () => {
      client.sheet.paint(glyph, art.flat(1));
      client.commit();
    });

    expect(operations.flatMap(({ strips = [] }) => strips)).toEqual([glyph]);
  });

  test('a window that grows is sent only what is new', async ({ client, page }) => {
    const { operations } = await page.traffic(client, () => {
      client.sheet = client.sheet.resized({ width: 820, height: 600 }, art.text(1));
      client.commit();
    });

    expect(pixelsIn(operations)).toBe(20 * 600);
  });

  test('a page that was just seen comes from the cache', async ({ client, page }) => {
    const first = client.sheet;
    const turnTo = async (sheet) => {
      await sleep(60);
      client.sheet = sheet;
      client.commit();
    };

    await page.traffic(client, () => turnTo(new Sheet(size, art.text(2))));
    const { operations } = await page.traffic(client, () => turnTo(first));

    expect(ofType(operations, 'recall')).toHaveLength(1);
    expect(pixelsIn(operations)).toBe(0);
  });

  test('a large photograph comes roughly first, and then exactly', async ({ studio }) => {
    const photo = studio.open(size, art.photo(1));
    const page = studio.page([photo]);
    await page.shows(photo);

    const codings = page.log.map(({ type }) => type).filter((type) => type !== 'shape');
    expect(codings.lastIndexOf('jpeg')).toBeGreaterThanOrEqual(0);
    expect(codings.at(-1)).toBe('predicted');
  });
});

describe('scrolling', () => {
  const pane = { x: 203, y: 47, width: 571, height: 530 };

  test.for([
    [0, -1],
    [0, 37],
    [0, -450],
    [13, 0],
    [-400, 0],
    [21, -34],
  ])('by %i, %i in a pane between a sidebar and a header is a copy', async ([dx, dy], { client, page }) => {
    const { operations } = await page.traffic(client, () => client.draw(pane, art.text(1), { x: -dx, y: -dy }));

    expect(ofType(operations, 'copy')).toMatchObject([{ dx, dy }]);
    const uncovered = areaOf(pane) - (pane.width - Math.abs(dx)) * (pane.height - Math.abs(dy));
    expect(pixelsIn(operations)).toBeLessThanOrEqual(uncovered * 1.25);
  });
});

describe('films', () => {
  const screen = { x: 37, y: 51, width: 401, height: 233 };
  const framesOf = (page) => ofType(page.log, 'frame');

  test('a video is found to the pixel, and text typed beside it stays exact', async ({ client, page }) => {
    await client.play(screen, () => framesOf(page).length > 2);
    const start = page.log.length;
    const glyph = { x: screen.x + screen.width + 2, y: 90, width: 8, height: 18 };
    client.draw(glyph, art.flat(3));
    await client.play(screen, () =>
      ofType(page.log.slice(start), 'columns').some(({ strips }) => overlaps(strips[0], glyph)),
    );

    expect(framesOf(page)[0]).toMatchObject({ rect: screen, codec: 'h264', key: true });
    await page.shows(client);
  });

  test('a clock that ticks just above a video is no part of it', async ({ client, page }) => {
    const clock = { x: 64, y: screen.y - 20, width: 128, height: 16 };
    await client.play(screen, (frame) => {
      client.sheet.paint(clock, art.flat(frame));
      return framesOf(page).length > 0;
    });

    expect(framesOf(page)[0].rect).toEqual(screen);
  });

  test('a film that no longer moves all over shrinks, and what it leaves becomes exact', async ({ client, page }) => {
    const smaller = { ...screen, height: 150 };
    await client.play(screen, () => framesOf(page).length > 0);
    client.sheet.paint(screen, art.text(1));

    await client.play(smaller, () => framesOf(page).at(-1).rect.height === smaller.height);

    await page.shows(client);
  });

  test('motion from before a window shrank starts no film outside it', async ({ client, page }) => {
    await client.play(client.sheet.bounds, (frame) => frame === 2);
    client.sheet = new Sheet({ width: 300, height: 200 });

    await client.play(client.sheet.bounds, () => page.closedFor ?? framesOf(page).at(-1)?.rect.width === 300);

    await page.shows(client);
  });

  test('a video that pans is a film, though most of it scrolls', async ({ client, page }) => {
    for (let frame = 0; !framesOf(page).length; frame++) {
      client.sheet.paint(screen, art.photo(0), { x: frame, y: frame });
      client.sheet.paint({ x: 100, y: 100, width: 160, height: 120 }, art.photo(frame));
      client.commit();
      await sleep(16);
    }

    expect(framesOf(page)[0].rect).toEqual(screen);
  });

  test('photographs that only scroll are not', async ({ client, page }) => {
    for (let y = 0; y < 400; y += 40) await page.traffic(client, () => client.draw(screen, art.photo(0), { x: 0, y }));

    expect([page.count('frame'), page.count('copy')]).toEqual([0, 9]);
  });

  test('a browser without H.264 gets JPEG', async ({ studio, client }) => {
    const page = studio.page([client], { h264: false });
    await client.play(screen, () => framesOf(page).length > 0);

    expect(framesOf(page)[0].codec).toBe('jpeg');
  });

  test('so does one whose decoder keeps failing', async ({ client, page }) => {
    for (let i = 0; i < 3; i++) page.send('decoder-fault', { of: 'film' });
    await client.play(screen, () => framesOf(page).some(({ codec }) => codec === 'jpeg'));

    await page.shows(client);
  });

  test('viewers share the frames, and one that stalls holds nobody up', async ({ studio, client, page }) => {
    const [twin, stalled] = [studio.page([client]), studio.page([client])];
    const shared = () =>
      framesOf(page).filter(({ data }) => framesOf(twin).some((other) => !Buffer.compare(data, other.data)));
    await client.play(screen, () => framesOf(stalled).length > 0 && shared().length > 3);

    stalled.stall();
    const [before, bytes] = [framesOf(page).length, stalled.bytes];
    await client.play(screen, () => framesOf(page).length > before + 40);
    const sentToOthers = framesOf(page)
      .slice(before)
      .reduce((sum, { data }) => sum + data.length, 0);
    stalled.resume();

    expect(stalled.bytes - bytes).toBeLessThan(sentToOthers / 2);
    await stalled.shows(client);
  });

  test('a flooded terminal is never a film', async ({ client, page }) => {
    for (let frame = 2; frame < 12; frame++)
      await page.traffic(client, () => client.draw(client.sheet.bounds, art.text(frame)));

    expect(page.count('frame') + page.count('jpeg')).toBe(0);
  });
});

describe('who sees what', () => {
  test('a hidden view is sent nothing, and then only what it missed', async ({ studio, client, page }) => {
    const other = studio.open(size);
    const glyph = { x: 16, y: 18, width: 8, height: 18 };
    page.watch({ full: [other] });
    const hidden = await page.traffic(other, () => client.draw(glyph, art.flat(1)));
    const revealed = await page.traffic(client, () => page.watch({ full: [client] }));

    expect(hidden.operations.map(({ source }) => source)).not.toContain(sourceOf(client.id, 'full'));
    expect(pixelsIn(revealed.operations)).toBe(areaOf(glyph));
  });

  test('a thumbnail is sent only once the picture that the page has is out of date', async ({
    studio,
    client,
    page,
  }) => {
    const other = studio.open(size);
    await page.traffic(other, () => page.watch({ full: [other], thumbnails: [client] }));
    expect(page.rasterOf(client, 'thumbnail')).toBeUndefined();

    client.draw(client.sheet.bounds, () => 0xff0000ff);

    const small = new Sheet({ width: 400, height: 300 }, () => 0xff0000ff);
    await expect.poll(() => small.differences(page.rasterOf(client, 'thumbnail'))).toBe(0);
  });

  test('a link for one window gets no pixels of another, even if it asks', async ({ studio, client }) => {
    const secret = studio.open(size, art.text(9));
    const page = studio.page([], { grant: { role: 'view', window: client.id } });
    page.watch({ full: [secret, client], thumbnails: [secret] });
    await page.shows(client);

    expect([...page.decoder.rasters.keys()]).toEqual([sourceOf(client.id, 'full')]);
  });

  test('locking takes pictures and caches away, and unlocking brings the picture back', async ({
    studio,
    client,
    page,
  }) => {
    studio.stage.run('set-locked', { locked: true });
    client.draw(client.sheet.bounds, art.text(5));
    await expect.poll(() => [page.decoder.rasters.size, page.log.at(-1).type]).toEqual([0, 'restart']);

    studio.stage.run('set-locked', { locked: false });

    await page.shows(client);
  });

  test('an output that is off streams nothing, and is right when it wakes', async ({ studio, client, page }) => {
    const output = studio.stage.state.outputs[0].name;
    studio.stage.run('set-power', { output, mode: 'off' });
    client.draw(client.sheet.bounds, art.text(5));
    expect(client.picture.clock.audience.watchers.size).toBe(0);

    studio.stage.run('set-power', { output, mode: 'on' });

    await page.shows(client);
  });

  test('a menu is sent before the page asks for it, and dropped when it closes', async ({ studio, client, page }) => {
    const id = studio.stage.desktop.newViewId();
    const sheet = new Sheet({ width: 90, height: 60 }, art.shadow(1));
    const bitmap = sheet.toBitmap();
    studio.pictures
      .create(id)
      .present(sheet, [{ bitmap, source: sheet.bounds, target: sheet.bounds, transform: 'normal' }], []);
    studio.stage.run('set-popup', { popup: { id, owner: client.id, ...sheet.bounds } });
    await page.shows({ id, sheet });

    studio.pictures.remove(id);

    await expect.poll(() => page.rasterOf({ id })).toBeUndefined();
  });
});

describe('faults', () => {
  test('a window that closes while its picture is being coded disturbs no other', async ({ studio, client, page }) => {
    const doomed = studio.open({ width: 1600, height: 1200 });
    page.watch({ full: [client, doomed] });
    await page.shows(doomed);
    doomed.draw(doomed.sheet.bounds, art.text(2));
    await sleep(5);

    studio.pictures.remove(doomed.id);
    await page.traffic(client, () => client.draw(client.sheet.bounds, art.text(3)));

    expect([page.rasterOf(doomed), page.faults]).toEqual([undefined, 0]);
  });

  test('a damaged packet is reported, and the picture recovers', async ({ client, page }) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {});
    page.spoil = ({ source, operations }) =>
      operations.length &&
      encodePacket({ source, operations: operations.map((it) => ({ ...it, data: it.data?.slice(2) })) });

    await page.traffic(client, () => client.draw(client.sheet.bounds, art.text(2)));

    expect(page.faults).toBe(1);
  });

  test('a viewer whose decoder fails without end is sent away', async ({ page }) => {
    for (let i = 0; i < 40; i++) page.send('decoder-fault', { of: 'stream' });

    await expect.poll(() => page.closedFor).toBe('The picture decoder keeps failing.');
  });

  test('so is one that acknowledges what was never sent', async ({ page }) => {
    for (let i = 0; i < 10; i++) page.send('packet', encodeAck({ arrivedAt: 0 }));

    await expect.poll(() => page.closedFor).toMatch(/never sent/);
  });
});
