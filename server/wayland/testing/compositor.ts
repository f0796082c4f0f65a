import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Scope } from '../../../protocols/common/scope.ts';
import { WlCompositor } from '../../../protocols/wayland/index.ts';
import { Desktop } from '../../desktop/desktop.ts';
import { Clipboard } from '../../input/clipboard/clipboard.ts';
import { startIdle } from '../../input/idle-stages.ts';
import { startInput } from '../../input/index.ts';
import { Pictures } from '../../stream/picture.ts';
import { startCompositor } from '../compositor.ts';
import { TestClient } from './client.ts';
import { test as base } from './display.ts';
import { TestPopup, TestSurface, TestWindow } from './window.ts';

/** A client that can open windows. */
export class Application extends TestClient {
  createSurface() {
    return new TestSurface(this);
  }

  /** A wl_region of rectangles given as `[x, y, width, height]`. */
  createRegion(...rects) {
    const region = this.bind(WlCompositor).createRegion();
    for (const rect of rects) region.add(...rect);
    return region;
  }

  /** An xdg toplevel that shows, at the size that it was asked for or else the given one. `prepare` runs first. */
  async openWindow({ width = 200, height = 100, colour, title, appId, parent, at, prepare } = {}) {
    const window = new TestWindow(this);
    if (title) window.toplevel.setTitle(title);
    if (appId) window.toplevel.setAppId(appId);
    if (parent) window.toplevel.setParent(parent.toplevel);
    await prepare?.(window);
    await window.commit();
    await window.draw(window.configured.width || width, window.configured.height || height, colour);
    if (at) this.desktop.run({ type: 'place-window', id: window.id, ...at });
    await this.roundTrip();
    return window;
  }

  /** An xdg popup that shows. See `createPositioner` for the rules. */
  async openPopup(parent, { prepare, ...rules } = {}) {
    const popup = new TestPopup(this, parent, rules);
    await prepare?.(popup);
    await popup.commit();
    await popup.draw(popup.configured.width, popup.configured.height);
    return popup;
  }
}

/** The real compositor on a desktop of 1280 by 720 with no panel, and no browser. */
export const test = base.extend({
  scope: async ({}, use) => {
    const scope = new Scope();
    await use(scope);
    scope.close();
  },
  paths: async ({ scope }, use) => {
    const runtime = mkdtempSync(join(tmpdir(), 'waypane-test-'));
    scope.own(() => rmSync(runtime, { recursive: true, force: true }));
    await use({ runtime });
  },
  desktop: async ({ bugs }, use) =>
    use(new Desktop({ size: { width: 1280, height: 720 }, panel: false, onError: (error) => bugs.push(error) })),
  pictures: async ({}, use) => use(new Pictures()),
  clipboard: async ({}, use) => use(new Clipboard()),
  input: async ({ desktop, scope }, use) => use(startInput({ desktop, scope })),
  idle: async ({ desktop, input, scope }, use) => use(startIdle({ desktop, input, scope })),
  /** The user's keyboard, pointer and fingers. */
  device: async ({ input, compositor: _compositor }, use) => {
    const device = input.createDevice();
    await use(device);
    device.close();
  },
  compositor: async ({ desktop, pictures, input, idle, clipboard, paths, log, scope }, use) =>
    use(startCompositor({ desktop, pictures, input, idle, clipboard, paths, log, scope })),
  display: async ({ compositor }, use) => use(compositor.display),
  connect: async ({ compositor, desktop }, use) =>
    use(async (options) =>
      Object.assign(await Application.connect(compositor.display, options), { compositor, desktop }),
    ),
});
