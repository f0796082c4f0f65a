import { encodeJpeg, loadH264Encoder } from '../../native/encoders.ts';
import type { Bitmap } from '../../native/pixels.ts';
import { type Rect, clamp } from '../../protocols/common/geometry.ts';
import type { Codec, FilmFrame } from '../../protocols/stream/packet.ts';
import type { Tuning } from './tuning.ts';

export interface FrameRequest {
  readonly tuning: Tuning;
  /** The mean size that frames may have. */
  readonly frameBytes: number;
  readonly key: boolean;
}

export interface FilmEncoder {
  /** `wantedBytes` estimates the size that the frame would have had without a limit. */
  encode(bitmap: Bitmap, request: FrameRequest): Promise<FilmFrame & { wantedBytes: number }>;
  close(): void;
}

/** The limits of H.264's level 5.2, which is as far as browsers go. */
const fitsH264 = ({ width, height }: Rect): boolean => Math.max(width, height) <= 4096 && width * height <= 4096 * 2304;
const minJpegQuality = 10;

export const codecFor = (rect: Rect, decodesH264: boolean): Codec =>
  decodesH264 && fitsH264(rect) && loadH264Encoder() ? 'h264' : 'jpeg';

export function createFilmEncoder(codec: Codec, rect: Rect): FilmEncoder {
  const H264Encoder = codec === 'h264' && loadH264Encoder();
  if (!H264Encoder) return createJpegEncoder(rect);
  const encoder = new H264Encoder(rect);
  return {
    async encode(bitmap, { tuning, frameBytes, key }) {
      const { data, quality } = await encoder.encode(bitmap.image, rect, {
        quality: tuning.h264Quality,
        frameBytes,
        key,
      });
      // Six steps of the rate factor halve the size.
      return { codec, key, data, wantedBytes: data.length * 2 ** (Math.max(0, quality - tuning.h264Quality) / 6) };
    },
    close: () => encoder.close(),
  };
}

function createJpegEncoder(rect: Rect): FilmEncoder {
  let quality = 50;
  return {
    async encode(bitmap, { tuning, frameBytes }) {
      const data = await encodeJpeg(bitmap, rect, quality);
      const wantedBytes = (data.length * tuning.jpegQuality) / quality;
      // JPEG costs so much more that half the frames serve better than a quality that fits them all.
      const step = clamp(10 * Math.log2((2 * frameBytes) / data.length), -20, 10);
      quality = clamp(Math.round(quality + step), minJpegQuality, tuning.jpegQuality);
      return { codec: 'jpeg', key: true, data, wantedBytes };
    },
    close: () => undefined,
  };
}
