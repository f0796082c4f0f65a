// The real stream and the page's real decoder, joined in one process by a link that a test can hold up or spoil.
import { expect } from 'vitest';
import { Emitter } from '../../../protocols/common/emitter.ts';
import { Scope } from '../../../protocols/common/scope.ts';
import { decodePacket, sourceOf } from '../../../protocols/stream/packet.ts';
import { Decoder } from '../../../web/viewer/stream/decoder.ts';
import { Access } from '../../desktop/access.ts';
import { Stage } from '../../desktop/testing/stage.ts';
import { startStream } from '../index.ts';
import { Pictures } from '../picture.ts';
import { art, Sheet } from './art.ts';

const wrongPixels = ({ width, height }) => ({
  width,
  height,
  pixels: new Uint32Array(width * height).fill(0xff12fe34),
});

function sizeOfJpeg(data) {
  const bytes = Buffer.from(data);
  const frame = bytes.indexOf(Buffer.from([0xff, 0xc0, 0x00, 0x11]));
  return { height: bytes.readUInt16BE(frame + 5), width: bytes.readUInt16BE(frame + 7) };
}

/** Node has no lossy decoders. These give wholly wrong pixels, so that any which are not replaced stand out. */
const media = {
  decodeJpeg: async (data) => wrongPixels(sizeOfJpeg(data)),
  createPlayer(_source, rect) {
    let keyed = false;
    return {
      rect,
      play: async ({ key }) => expect((keyed ||= key), 'a film starts with a key frame').toBe(true),
      lastFrame: async () => wrongPixels(rect),
      close() {},
    };
  },
};

class Client {
  constructor(studio, size, paint, traits) {
    this.id = studio.stage.open({ ...size, ...traits });
    this.picture = studio.pictures.create(this.id);
    this.sheet = new Sheet(size, paint);
    this.commit();
  }

  commit(damage = [this.sheet.bounds]) {
    const bitmap = this.sheet.toBitmap();
    const layer = { bitmap, source: bitmap.bounds, target: bitmap.bounds, transform: 'normal' };
    this.picture.present(this.sheet, [layer], damage);
    bitmap.close();
  }

  draw(rect, paint, from) {
    this.sheet.paint(rect, paint, from);
    this.commit([rect]);
  }

  /** Shows a film in `rect`, as fast as frame callbacks allow, until `done` holds. */
  async play(rect, done) {
    for (let frame = 0; !done(frame); frame++) {
      this.sheet.paint(rect, art.photo(frame));
      this.commit();
      await new Promise((resolve) => this.picture.requestFrame(resolve));
    }
  }
}

class Page {
  /** Every operation that has arrived, with its `source`. */
  log = [];
  bytes = 0;
  faults = 0;
  /** Changes the next packet that it returns something for. */
  spoil = undefined;
  #toPage = new Emitter();
  #toServer;
  #held;
  #wanted = { full: [], thumbnails: [] };

  constructor(studio, { grant = { role: 'admin' }, h264 = true }) {
    Object.assign(this, { studio, grant, h264 });
    const link = {
      send: (type, body) => (this.faults++, this.send(type, body)),
      sendPacket: (packet) => this.send('packet', packet),
      receivePackets: (_channel, handler) => this.#toPage.on('packet', handler),
    };
    this.decoder = new Decoder(link, media);
    studio.scope.own(() => this.decoder.close());
    this.connect();
  }

  connect() {
    this.scope?.close();
    const [scope, toServer] = [(this.scope = new Scope()), (this.#toServer = new Emitter())];
    this.studio.scope.own(() => scope.close());
    this.#held = undefined;
    this.decoder.reconnect(() => true);
    this.studio.stream.attach({
      id: 1,
      access: new Access(this.studio.stage.desktop, this.grant, () => ({})),
      own: (cleanup) => scope.own(cleanup),
      receive: (type, handler) => scope.own(toServer.on(type, handler)),
      receivePackets: (_channel, handler) => scope.own(toServer.on('packet', handler)),
      sendPacket: (packet) => setImmediate(() => scope.closed || this.#receive(packet)),
      close: (reason) => ((this.closedFor = reason), scope.close()),
    });
    this.watch(this.#wanted);
  }

  send(type, body) {
    const toServer = this.#toServer;
    setImmediate(() => {
      try {
        toServer.emit(type, body);
      } catch (error) {
        this.closedFor = error.message;
        this.scope.close();
      }
    });
  }

  watch({ full = [], thumbnails = [] }) {
    this.#wanted = { full, thumbnails };
    const idsOf = (clients) => clients.map(({ id }) => id);
    this.#toServer.emit('watch', { full: idsOf(full), thumbnails: idsOf(thumbnails), h264: this.h264 });
  }

  stall() {
    this.#held ??= [];
  }

  resume() {
    const held = this.#held ?? [];
    this.#held = undefined;
    for (const packet of held) this.#receive(packet);
  }

  rasterOf({ id }, detail = 'full') {
    return this.decoder.rasters.get(sourceOf(id, detail));
  }

  /** Waits until the page has exactly the client's pixels. */
  async shows(client) {
    await expect.poll(() => this.closedFor ?? client.sheet.differences(this.rasterOf(client)), { interval: 5 }).toBe(0);
  }

  /** What arrives from now until the page shows the client exactly. */
  async traffic(client, action) {
    const [count, bytes] = [this.log.length, this.bytes];
    await action();
    await this.shows(client);
    return { operations: this.log.slice(count), bytes: this.bytes - bytes };
  }

  count(type) {
    return this.log.filter((operation) => operation.type === type).length;
  }

  #receive(packet) {
    if (this.#held) return void this.#held.push(packet);
    const { source, operations } = decodePacket(packet);
    this.log.push(...operations.map((operation) => ({ ...operation, source })));
    this.bytes += packet.length;
    const spoiled = this.spoil?.({ source, operations });
    if (spoiled) this.spoil = undefined;
    this.#toPage.emit('packet', spoiled || packet);
  }
}

export class Studio {
  stage = new Stage();
  pictures = new Pictures();
  scope = new Scope();

  constructor() {
    const { stage, pictures, scope } = this;
    const config = { current: { stream: { prefer: 'sharpness' } } };
    this.stream = startStream({ desktop: stage.desktop, pictures, config, log: console, scope });
  }

  open(size, paint = art.text(1), traits = {}) {
    return new Client(this, size, paint, traits);
  }

  /** A page that watches `clients`. */
  page(clients, options = {}) {
    const page = new Page(this, options);
    page.watch({ full: clients });
    return page;
  }

  close() {
    this.scope.close();
  }
}
