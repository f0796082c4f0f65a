// A real Wayland client whose every pixel the test knows.
import { expect } from '@playwright/test';
import { ShmPool, connect } from '../../protocols/client/index.ts';
import { WlCompositor, WlShm, WpViewporter, XdgWmBase } from '../../protocols/wayland/index.ts';
import { Sheet, art } from '../../server/stream/testing/art.ts';
import { decodePng } from './pixels.ts';

export class Easel {
  /** Opens a window of `size` buffer pixels. At a `scale`, it is that much smaller on the desktop. */
  static async open(desktop, size, { paint = art.text(1), scale = 1, title = 'easel' } = {}) {
    const easel = new Easel(await connect({ display: desktop.info.waylandSocket }), new Sheet(size, paint));
    await easel.#map(title, scale);
    easel.id = (await desktop.window({ title })).id;
    return easel;
  }

  #pool;
  #surface;

  constructor(connection, sheet) {
    this.connection = connection;
    this.sheet = sheet;
    this.#pool = new ShmPool(connection.registry.bind(WlShm));
    this.#surface = connection.registry.bind(WlCompositor).createSurface();
  }

  /** Shows the sheet, and waits until the compositor asks for the next frame. */
  commit() {
    const { width, height, pixels } = this.sheet;
    const buffer = this.#pool.acquire(width, height, WlShm.Format.xrgb8888);
    buffer.pixels.set(pixels);
    this.#surface.attach(buffer.buffer, 0, 0);
    this.#surface.damageBuffer(0, 0, width, height);
    const frame = new Promise((done) => this.#surface.frame().on('done', done));
    this.#surface.commit();
    return frame;
  }

  /** Shows `frames`, which are sheets, round and round, for as long as `during` takes. */
  async play(frames, during) {
    let playing = true;
    const loop = async () => {
      for (let i = 0; playing; i++) {
        this.sheet = frames[i % frames.length];
        await this.commit();
      }
    };
    const [result] = await Promise.all([during().finally(() => (playing = false)), loop()]);
    return result;
  }

  /** The sheet's corner on a screenshot, found by the element that shows it. */
  async look(page) {
    const element = page.locator(`[data-window-id="${this.id}"]`);
    const corner = await element.evaluate((it) => {
      const { x, y } = it.getBoundingClientRect();
      return { x: Math.round(x * devicePixelRatio), y: Math.round(y * devicePixelRatio) };
    });
    return this.on(decodePng(await page.screenshot()), corner);
  }

  /** The part of a screenshot that shows the sheet, whose corner is at `corner`. */
  on(screenshot, corner) {
    return new Sheet(this.sheet, (x, y) => {
      const i = ((corner.y + y) * screenshot.width + corner.x + x) * 4;
      return (0xff000000 | (screenshot.data[i] << 16) | (screenshot.data[i + 1] << 8) | screenshot.data[i + 2]) >>> 0;
    });
  }

  /** How many pixels of what was seen are not the sheet's. */
  mistakesIn(seen) {
    return seen.pixels.reduce((count, pixel, i) => count + Number(pixel !== this.sheet.pixels[i]), 0);
  }

  async showsExactlyIn(page) {
    await expect.poll(async () => this.mistakesIn(await this.look(page)), { intervals: [50] }).toBe(0);
  }

  async #map(title, scale) {
    const { registry } = this.connection;
    const shell = registry.bind(XdgWmBase);
    shell.on('ping', (serial) => shell.pong(serial));
    const window = shell.getXdgSurface(this.#surface);
    window.on('configure', (serial) => window.ackConfigure(serial));
    window.getToplevel().setTitle(title);
    const viewport = registry.bind(WpViewporter).getViewport(this.#surface);
    viewport.setDestination(Math.round(this.sheet.width / scale), Math.round(this.sheet.height / scale));
    this.#surface.commit();
    await this.connection.roundTrip();
    await this.commit();
  }
}

const patchColors = [0xff000000, 0xffffffff, 0xffff0000, 0xff00ff00, 0xff0000ff];
const patchRect = (i) => ({ x: 48 + i * 96, y: 48, width: 64, height: 64 });

/** Frames of a moving photograph, with patches of black, white and the primaries in it. */
export function filmOf(size) {
  return [0, 1, 2].map((frame) => {
    const sheet = new Sheet(size, art.photo(frame));
    patchColors.forEach((color, i) => sheet.paint(patchRect(i), () => color));
    return sheet;
  });
}

/** By how many levels a film's patches are off. Infinity if its last row or column is not like any of its frames'. */
export function worstPatchError(seen, frames) {
  const { width, height } = seen;
  const distance = (a, b) =>
    Math.max(...[0, 8, 16].map((shift) => Math.abs(((a >> shift) & 0xff) - ((b >> shift) & 0xff))));
  const edges = [width * 100 - 1, width * (height - 1) + 100, width * height - 1];
  if (!frames.some(({ pixels }) => edges.every((i) => distance(pixels[i], seen.pixels[i]) < 16))) return Infinity;
  const errors = patchColors.map((color, i) =>
    distance(color, seen.pixels[(patchRect(i).y + 32) * width + patchRect(i).x + 32]),
  );
  return Math.max(...errors);
}
