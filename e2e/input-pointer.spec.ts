import { openProbe, openTerminal } from './input/support.ts';
import { contentOf, expect, test } from './support/fixtures.ts';

const sum = (events, field) => events.reduce((total, event) => total + event[field], 0);

/** Fingers, each `[x, y]` from the corner of `box`. */
async function touchScreen(page, box) {
  const session = await page.context().newCDPSession(page);
  const send = (type, fingers) => {
    const touchPoints = fingers.map(([x, y], id) => ({ id, x: box.x + x, y: box.y + y }));
    return session.send('Input.dispatchTouchEvent', { type, touchPoints, timestamp: (clock += 0.02) });
  };
  let clock = Date.now() / 1000;
  return {
    /** Puts fingers down at the first list of points, moves them through the others, and lifts them. */
    async gesture(first, ...later) {
      clock += 1;
      await send('touchStart', first);
      for (const fingers of later) await send('touchMove', fingers);
      await send('touchEnd', []);
    },
  };
}

test.describe(() => {
  test.use({ deviceScaleFactor: 2 });

  test('a mouse clicks, scrolls and drags, under the application’s own cursor', async ({ desktop, page }) => {
    const { content, events, latest } = await openProbe(desktop, page, 'gtk.py');
    await content.hover({ position: { x: 100, y: 150 } });
    const box = await content.boundingBox();

    await test.step('the cursor is drawn for the screen’s density', async () => {
      const cursorAt = (point) => getComputedStyle(document.elementFromPoint(point.x + 100, point.y + 150)).cursor;
      await expect.poll(() => page.evaluate(cursorAt, box)).toMatch(/^image-set\(url\("data:image\/png.* 2(dppx|x)\)/);
    });

    await test.step('five buttons', async () => {
      const session = await page.context().newCDPSession(page);
      const at = { x: box.x + 100, y: box.y + 150, clickCount: 1 };
      for (const button of ['left', 'middle', 'right', 'back', 'forward'])
        for (const type of ['mousePressed', 'mouseReleased'])
          await session.send('Input.dispatchMouseEvent', { type, button, ...at });
      await expect.poll(() => events('release').length).toBe(5);
      expect(
        events('press')
          .map(({ button }) => button)
          .slice(0, 3),
      ).toEqual([1, 2, 3]);
      expect(new Set(events('press').map(({ button }) => button)).size).toBe(5);
      expect(events('press')[0]).toMatchObject({ x: 100, y: 150 });
    });

    await test.step('a fast wheel makes ten steps, and a touchpad as many over the same distance', async () => {
      // Chromium divides a simulated wheel by the simulated density.
      for (const delta of [120, 360, 240, 480]) await page.mouse.wheel(0, delta * 2);
      await expect.poll(() => sum(events('scroll'), 'y')).toBe(10);
      for (let i = 0; i < 8; i++) await page.mouse.wheel(-30 * 2, 0);
      await expect.poll(() => sum(events('scroll'), 'x')).toBe(-2);
    });

    await test.step('a button that comes up outside the page ends the drag', async () => {
      await page.mouse.down();
      await page.mouse.move(-50, box.y + 150);
      await page.mouse.up();
      await latest('release').toMatchObject({ button: 1, x: -50 - box.x, y: 150 });
    });
  });
});

test('clicks land on the pixel under the cursor, on outputs of scale 1 and 2', async ({ serve, page }) => {
  const desktop = await serve({ args: ['--size', '1000x700'] });
  const [first] = await desktop.api('GET', 'outputs');
  const second = { name: 'Dense', x: 1000, y: 0, width: 800, height: 600, scale: 2, followsViewer: false };
  await desktop.api('PUT', 'outputs', [first, second]);
  await desktop.open(page);
  const { window, content, latest } = await openProbe(desktop, page, 'gtk.py');

  const clickAt = async (x, y) => {
    await content.hover();
    const box = await content.boundingBox();
    const zoom = box.width / window.width;
    await page.mouse.click(box.x + (x + 0.5) * zoom, box.y + (y + 0.5) * zoom);
    await latest('press').toMatchObject({ x: expect.closeTo(x + 0.5, 1), y: expect.closeTo(y + 0.5, 1) });
  };
  await clickAt(37, 211);
  await desktop.api('POST', 'commands', { type: 'send-to-output', id: window.id, output: 'Dense' });
  await page.goto('about:blank');
  await desktop.open(page, { path: '?output=Dense' });
  await clickAt(301, 99);
});

test('a one-window link types into its window and no other', async ({ desktop, page, context }) => {
  const shared = await openTerminal(desktop, page);
  const secret = await openTerminal(desktop, page);
  const { token } = await desktop.api('POST', 'links', { role: 'control', window: shared.window.id });
  const guest = await desktop.open(await context.newPage(), { token });
  await expect(contentOf(guest, shared.window)).toBeVisible();

  await guest.keyboard.type('guest');

  await shared.gets('guest');
  await secret.gets('');
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('a phone taps, types, pinches, and serves as a trackpad', async ({ desktop, page }) => {
    const { content, events, latest } = await openProbe(desktop, page, 'gtk.py');
    await content.tap({ position: { x: 100, y: 20 } });
    const touch = await touchScreen(page, await content.boundingBox());
    const choose = async (mode) => {
      const controls = page.getByRole('dialog', { name: 'Controls' });
      await page.getByRole('button', { name: /^Controls/ }).tap();
      await controls.getByText(mode, { exact: true }).tap();
      await page.keyboard.press('Escape');
      await expect(controls).toBeHidden();
    };

    await test.step('the keyboard opens for a text field, and suits it', () =>
      expect(page.locator('textarea:focus')).toHaveAttribute('inputmode', 'email'));

    await test.step('two fingers reach the application', async () => {
      await choose('Touch');
      await touch.gesture(
        [
          [50, 100],
          [200, 100],
        ],
        [
          [50, 150],
          [200, 200],
        ],
      );
      await expect
        .poll(() =>
          events('touch-end')
            .map(({ x, y }) => [x, y])
            .sort(),
        )
        .toEqual([
          [200, 200],
          [50, 150],
        ]);
    });

    await test.step('as a trackpad, a finger steers and a tap clicks', async () => {
      await choose('Trackpad');
      await touch.gesture([[50, 100]]);
      await latest('press').toMatchObject({ button: 1 });
      const { x, y } = events('press').at(-1);
      await touch.gesture([[50, 100]], [[80, 120]]);
      await touch.gesture([
        [50, 100],
        [100, 100],
      ]);
      await latest('press').toMatchObject({ button: 3, x: x + 30, y: y + 20 });
      await touch.gesture(
        [
          [50, 200],
          [100, 200],
        ],
        [
          [50, 152],
          [100, 152],
        ],
      );
      await expect.poll(() => sum(events('scroll'), 'y')).toBe(1);
    });

    await test.step('a pinch zooms the page', async () => {
      await choose('Zoom');
      await touch.gesture(
        ...[10, 30, 60, 100, 140].map((reach) => [
          [170 - reach, 200],
          [170 + reach, 200],
        ]),
      );
      await expect.poll(() => page.evaluate(() => visualViewport.scale)).toBeGreaterThan(1.5);
    });
  });
});
