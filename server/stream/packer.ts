import { ColumnEncoder, encodeJpeg, encodePredicted } from '../../native/encoders.ts';
import type { Bitmap } from '../../native/pixels.ts';
import { findPhotos, fingerprint } from '../../native/survey.ts';
import { type Rect, areaOf, bottomOf } from '../../protocols/common/geometry.ts';
import type { Operation } from '../../protocols/stream/packet.ts';
import { tileRect, tileSide, tilesUnder } from '../../protocols/stream/tiles.ts';
import type { Backlog, Edit } from './backlog.ts';
import { Region, clustersOf } from './region.ts';
import { TileCache } from './tile-cache.ts';
import type { Tuning } from './tuning.ts';

export interface Order {
  readonly bitmap: Bitmap;
  readonly backlog: Backlog;
  /** What to send, as far as the budget goes. */
  readonly region: Region;
  /** How photographs are sent. Text is always exact. */
  readonly photos: 'exact' | 'lossy' | 'as-fits';
  /** The row at which the last packet ran out of budget. Going on from there, no part of a busy view starves. */
  readonly resumeAt: number;
}

export interface Allowance {
  /** Of the link, in bytes a millisecond. */
  readonly capacity: number;
  readonly tuning: Tuning;
}

/** A packet holds the wire for about this long, and that is the longest that a key press waits for it. */
const packetMs = 16;
const minPacketBytes = 3000;
const maxPacketBytes = 1 << 20;
/** As much as a packet takes on that goes ahead of larger ones. */
export const smallArea = 128 * 128;
const minRecallArea = 12 * tileSide ** 2;
const minPhotoArea = 32 * 32;
const maxPhotosPerPacket = 16;
/** Exact photographs are slow to code at both ends. */
const maxExactPhotoArea = 512 * 384;
const exactBytesPerPixel = 1.1;
/** JPEG's quality is chosen so that a first picture takes about this long. */
const firstPictureMs = 150;
/** Typical sizes, the best quality first. */
const jpegGrades = [
  { quality: 95, bytesPerPixel: 0.3 },
  { quality: 85, bytesPerPixel: 0.16 },
  { quality: 75, bytesPerPixel: 0.11 },
  { quality: 55, bytesPerPixel: 0.07 },
] as const;
const roughJpeg = { quality: 25, bytesPerPixel: 0.04 };

/** Small rectangles first, for they are the user's typing; then the rest, from row `resumeAt` round to it again. */
function inTurn(region: Region, resumeAt: number): readonly Rect[] {
  if (region.rects.length < 2 && !resumeAt) return region.rects;
  const small = region.rects.filter((rect) => areaOf(rect) <= smallArea);
  const large = region.minus(small);
  const above = { x: 0, y: 0, width: 1 << 16, height: resumeAt };
  return [...small, ...large.minus([above]).rects, ...large.within(above).rects];
}

/** The first `area` pixels of `rects`, in whole rows of JPEG blocks. */
function firstPixels(rects: readonly Rect[], area: number): Rect[] {
  const taken: Rect[] = [];
  for (const rect of rects.slice(0, maxPhotosPerPacket)) {
    const piece = { ...rect, height: Math.min(rect.height, Math.ceil(area / rect.width / 16) * 16) };
    taken.push(piece);
    if ((area -= areaOf(piece)) <= 0) break;
  }
  return taken;
}

/** A photograph has flat patches that pass for drawings. Where they are few, they go with it. */
function photosIn(bitmap: Bitmap, region: Region): Region {
  const cells = Region.of(region.rects.flatMap((rect) => findPhotos(bitmap, rect)));
  const photos = clustersOf(cells.rects).flatMap((box) => {
    const [inside, whole] = [cells.within(box), region.within(box)];
    if (inside.area < minPhotoArea) return [];
    return inside.area >= whole.area * 0.6 ? whole.rects : inside.rects;
  });
  return Region.of(photos);
}

/** Chooses the codings for one viewer, and holds what it has in common with that viewer's decoder. */
export class Packer {
  readonly #cache = new TileCache();
  readonly #columns = new ColumnEncoder();

  /** Takes the backlog's edits and about a packet's worth of pixels. One order at a time; all must reach the viewer. */
  async pack(order: Order, allowance: Allowance): Promise<{ operations: Operation[]; resumeAt: number }> {
    const { bitmap, backlog } = order;
    const operations = backlog.edits.splice(0).map((edit) => this.#edit(edit));
    const recalled = await this.#recall(order);
    const cached = recalled.map(({ tile }) => tileRect(tile, bitmap));
    if (recalled.length) operations.push({ type: 'recall', tiles: recalled });
    const region = order.region.minus(cached);
    const photos = photosIn(bitmap, region);
    const text = inTurn(region.minus(photos.rects), order.resumeAt);

    const budget = Math.min(maxPacketBytes, Math.max(minPacketBytes, allowance.capacity * packetMs));
    const share = text.length && !photos.isEmpty ? budget / 2 : budget;
    const [columns, stills] = await Promise.all([
      text.length ? this.#columns.encode(bitmap.image, text, share) : undefined,
      Promise.all(this.#photos(order, photos, share, allowance)),
    ]);
    if (columns) operations.push({ type: 'columns', ...columns });
    operations.push(...stills);

    const rectsOf = (coding: string): Rect[] => stills.filter(({ type }) => type === coding).map(({ rect }) => rect);
    const exact = [...(columns?.strips ?? []), ...rectsOf('predicted')];
    backlog.sentExact([...cached, ...exact]);
    backlog.sentLossy(rectsOf('jpeg'));
    const last = stills.at(-1)?.rect ?? columns?.strips.at(-1);
    const finished = region.minus([...exact, ...rectsOf('jpeg')]).isEmpty;
    return { operations, resumeAt: last && !finished ? bottomOf(last) : 0 };
  }

  close(): void {
    this.#columns.close();
  }

  #edit(edit: Edit): Operation {
    return edit.type === 'store' ? { type: 'store', tiles: this.#cache.store(edit.tiles) } : edit;
  }

  async #recall({ bitmap, region }: Order) {
    if (this.#cache.isEmpty || region.area < minRecallArea) return [];
    const tiles = [...tilesUnder(region.rects).keys()];
    const prints = await fingerprint(
      bitmap,
      tiles.map((tile) => tileRect(tile, bitmap)),
    );
    return this.#cache.recall(tiles.map((tile, i) => ({ tile, print: prints[i] ?? 0 })));
  }

  #photos(order: Order, photos: Region, budget: number, { capacity, tuning }: Allowance) {
    if (photos.isEmpty) return [];
    const rects = inTurn(photos, order.resumeAt);
    const exactArea = Math.min(maxExactPhotoArea, budget / exactBytesPerPixel);
    if (order.photos === 'exact' || (order.photos === 'as-fits' && photos.area <= exactArea)) {
      return firstPixels(rects, exactArea).map(async (rect): Promise<Operation<'predicted' | 'jpeg'>> => {
        return { type: 'predicted', rect, data: await encodePredicted(order.bitmap, rect) };
      });
    }
    const affordable = (capacity * firstPictureMs) / photos.area;
    const { quality, bytesPerPixel } =
      jpegGrades.find((grade) => grade.quality <= tuning.jpegQuality && grade.bytesPerPixel <= affordable) ?? roughJpeg;
    return firstPixels(rects, budget / bytesPerPixel).map(async (rect): Promise<Operation<'predicted' | 'jpeg'>> => {
      return { type: 'jpeg', rect, data: await encodeJpeg(order.bitmap, rect, quality) };
    });
  }
}
