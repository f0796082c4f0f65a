import { Emitter } from '../../../protocols/common/emitter.ts';
import { type Rect, type Size, sameSize } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import { type Operation, type SourceId, decodePacket, encodeAck } from '../../../protocols/stream/packet.ts';
import { tileRect } from '../../../protocols/stream/tiles.ts';
import { Channel } from '../../../protocols/viewer/channel.ts';
import type { BrowserLink, Requests } from '../../../protocols/viewer/index.ts';
import { decodePredicted } from './predicted.ts';
import { Raster } from './raster.ts';
import { ZstdStream, loadZstd } from './zstd.ts';

export type Coding = 'text' | 'photo' | 'jpeg' | 'film' | 'scroll' | 'cache';
/** What the server is asked to start over. */
export type Fault = Requests['decoder-fault']['of'];
export type Pixels = Size & { pixels: Uint32Array };

/** Plays one film. */
export interface Player {
  readonly rect: Rect;
  /** Resolves when it can take the next frame, which may be before this one shows. */
  play(frame: Operation<'frame'>): Promise<void>;
  /** The last frame, if any could be decoded. */
  lastFrame(): Promise<Pixels | undefined>;
  close(): void;
}

/** The decoders that the platform supplies. */
export interface Media {
  decodeJpeg(data: Uint8Array): Promise<Pixels>;
  createPlayer(source: SourceId, rect: Rect, onFault: (of: Fault) => void): Player;
}

interface DecoderEvents {
  /** The source is new, or has a new raster or opacity. */
  shape: [source: SourceId, raster: Raster, opaque: boolean];
  damage: [source: SourceId, rect: Rect, coding: Coding];
  drop: [source: SourceId];
  /** A packet has been dealt with. */
  packet: [bytes: number, decodeMs: number];
}

/** What lasts from one restart of the stream to the next. */
class Context {
  readonly zstd = new ZstdStream();
  readonly cache = new Map<number, Raster>();
  readonly players = new Map<number, { source: SourceId; player: Player }>();

  close(): void {
    this.zstd.close();
    for (const { player } of this.players.values()) player.close();
  }
}

/** Applies the stream's packets to rasters as they come, and acknowledges them. It knows nothing of the DOM. */
export class Decoder extends Emitter<DecoderEvents> {
  readonly rasters = new Map<SourceId, Raster>();
  readonly #link: BrowserLink;
  readonly #media: Media;
  readonly #stopReceiving: Cleanup;
  /** Undefined from a fault until the server's restart. */
  #context: Context | undefined = new Context();
  #queue = loadZstd();
  #connection = 0;
  #columns = new Uint32Array(0);

  constructor(link: BrowserLink, media: Media) {
    super();
    this.#link = link;
    this.#media = media;
    this.#stopReceiving = link.receivePackets(Channel.stream, (bytes) => {
      const [arrivedAt, connection] = [performance.now(), this.#connection];
      this.#queue = this.#queue.then(() => this.#handle(bytes, arrivedAt, connection));
    });
  }

  /** For a new connection. The pictures stay until they are replaced, or dropped here if `keeps` refuses them. */
  reconnect(keeps: (source: SourceId) => boolean): void {
    this.#connection++;
    this.#queue = this.#queue.then(() => {
      this.#replaceContext(new Context());
      for (const source of this.rasters.keys()) if (!keeps(source)) this.#drop(source);
    });
  }

  close(): void {
    this.#stopReceiving();
    this.#connection++;
    this.#queue = this.#queue.then(() => this.#replaceContext(undefined));
  }

  async #handle(bytes: Uint8Array, arrivedAt: number, connection: number): Promise<void> {
    const startedAt = performance.now();
    let failed = false;
    try {
      const { source, operations } = decodePacket(bytes);
      for (const operation of operations) {
        if (operation.type === 'restart') this.#replaceContext(new Context());
        else if (operation.type === 'drop') this.#drop(source);
        else if (this.#context) await this.#apply(source, operation, this.#context);
      }
    } catch (error) {
      console.warn('waypane: the picture could not be decoded, and is sent again.', error);
      this.#replaceContext(undefined);
      failed = true;
    }
    if (connection !== this.#connection) return;
    if (failed) this.#link.send('decoder-fault', { of: 'stream' });
    this.#link.sendPacket(encodeAck({ arrivedAt }));
    this.emit('packet', bytes.length, performance.now() - startedAt);
  }

  async #apply(source: SourceId, operation: Operation, context: Context): Promise<void> {
    if (operation.type === 'shape') return this.#reshape(source, operation);
    if (operation.type === 'frame') return this.#playerFor(source, operation, context).play(operation);
    const raster = this.rasters.get(source);
    if (!raster) throw new Error('A stream packet names a picture that it has not created.');
    const paste = (pixels: Pixels, rect: Rect, coding: Coding): void =>
      this.emit('damage', source, raster.paste(pixels, rect), coding);

    switch (operation.type) {
      case 'copy':
        raster.copy(operation);
        return this.emit('damage', source, operation.target, 'scroll');
      case 'store':
        for (const { tile, slot } of operation.tiles) context.cache.set(slot, raster.cut(tileRect(tile, raster)));
        return;
      case 'recall':
        for (const { tile, slot } of operation.tiles) {
          const cached = context.cache.get(slot);
          if (!cached) throw new Error('A stream packet names an empty slot of the cache.');
          paste(cached, tileRect(tile, raster), 'cache');
        }
        return;
      case 'columns':
        context.zstd.push(operation.data);
        for (const strip of operation.strips) {
          raster.writeColumns(strip, this.#readColumns(strip, context.zstd));
          this.emit('damage', source, strip, 'text');
        }
        return;
      case 'predicted':
        return paste(decodePredicted(operation.rect, operation.data), operation.rect, 'photo');
      case 'jpeg':
        return paste(await this.#media.decodeJpeg(operation.data), operation.rect, 'jpeg');
      case 'freeze': {
        const player = context.players.get(operation.track)?.player;
        const frame = await player?.lastFrame();
        if (player && frame) paste(frame, player.rect, 'film');
        context.players.delete(operation.track);
        return player?.close();
      }
    }
  }

  #readColumns({ width, height }: Size, zstd: ZstdStream): Uint32Array {
    if (this.#columns.length < width * height) this.#columns = new Uint32Array(width * height);
    zstd.read(new Uint8Array(this.#columns.buffer, 0, width * height * 4));
    return this.#columns;
  }

  #reshape(source: SourceId, shape: Operation<'shape'>): void {
    const old = this.rasters.get(source);
    const raster = old && sameSize(old, shape) ? old : (old?.resized(shape) ?? new Raster(shape));
    this.rasters.set(source, raster);
    this.emit('shape', source, raster, shape.opaque);
  }

  #playerFor(source: SourceId, { track, rect }: Operation<'frame'>, { players }: Context): Player {
    const onFault = (of: Fault): void => this.#link.send('decoder-fault', { of });
    const player = players.get(track)?.player ?? this.#media.createPlayer(source, rect, onFault);
    players.set(track, { source, player });
    return player;
  }

  #drop(source: SourceId): void {
    for (const [track, entry] of this.#context?.players ?? []) {
      if (entry.source !== source) continue;
      entry.player.close();
      this.#context?.players.delete(track);
    }
    this.rasters.delete(source);
    this.emit('drop', source);
  }

  #replaceContext(context: Context | undefined): void {
    this.#context?.close();
    this.#context = context;
  }
}
