import { type H264EncoderClass, encodeJpeg, loadH264Encoder } from '../../native/encoders.ts';
import type { Bitmap } from '../../native/pixels.ts';
import { type Rect, areaOf, clamp } from '../../protocols/common/geometry.ts';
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
const maxQuantiser = 50;
const stepsPerHalving = 6;
const typicalKeyFrame = { quantiser: 22, bytesPerPixel: 0.08 };
/** A key frame may be as large as this many others. */
const keyFrameAllowance = 4;
const costlyBytesPerPixel = 0.025;
const costlyFramesBeforeSubpixel = 8;

export const codecFor = (rect: Rect, decodesH264: boolean): Codec =>
  decodesH264 && fitsH264(rect) && loadH264Encoder() ? 'h264' : 'jpeg';

export function createFilmEncoder(codec: Codec, rect: Rect): FilmEncoder {
  const Encoder = codec === 'h264' && loadH264Encoder();
  return Encoder ? createH264Encoder(Encoder, rect) : createJpegEncoder(rect);
}

/** Keeps to the best quantiser that the tuning allows, and steps away from it for as long as frames are too large. */
function createH264Encoder(Encoder: H264EncoderClass, rect: Rect): FilmEncoder {
  let encoder = new Encoder(rect, false);
  let [quantiser, costlyFrames, subpixel] = [0, 0, false];
  return {
    async encode(bitmap, { tuning, frameBytes, key }) {
      // Following motion by fractions of a pixel can save two thirds of the bytes, and is worth its time only then.
      if (!subpixel && costlyFrames >= costlyFramesBeforeSubpixel) {
        encoder.close();
        [encoder, subpixel, key] = [new Encoder(rect, true), true, true];
      }
      const keyFrameExcess = Math.log2(
        (areaOf(rect) * typicalKeyFrame.bytesPerPixel) / (keyFrameAllowance * frameBytes),
      );
      const forKeyFrame = key ? typicalKeyFrame.quantiser + stepsPerHalving * keyFrameExcess : 0;
      quantiser = clamp(Math.max(quantiser, forKeyFrame), tuning.h264Quantiser, maxQuantiser);
      const data = await encoder.encode(bitmap.image, rect, Math.round(quantiser), key);
      const wantedBytes = data.length * 2 ** ((quantiser - tuning.h264Quantiser) / stepsPerHalving);
      costlyFrames =
        wantedBytes > Math.min(1.25 * frameBytes, costlyBytesPerPixel * areaOf(rect)) ? costlyFrames + 1 : 0;
      // A third of the way: a frame's size also depends on how good the last one was, so the whole way would swing.
      if (!key) quantiser += clamp((stepsPerHalving / 3) * Math.log2(data.length / frameBytes), -1.5, stepsPerHalving);
      return { codec: 'h264', key, data, wantedBytes };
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
