import type { Preference } from '../../protocols/config/stream.ts';

/** What the one quality setting means. */
export interface Tuning {
  /** For as long as the link allows it. Lower is better. */
  readonly h264Quantiser: number;
  readonly jpegQuality: number;
  /** On a narrow link a film first loses frames, down to this many a second, and then quality. */
  readonly keptFrameRate: number;
  /** How long a lossy picture must rest before it is made exact. */
  readonly restMs: number;
}

export const tunings: Record<Preference, Tuning> = {
  balanced: { h264Quantiser: 21, jpegQuality: 85, keptFrameRate: 30, restMs: 120 },
  sharpness: { h264Quantiser: 12, jpegQuality: 95, keptFrameRate: 10, restMs: 60 },
  smoothness: { h264Quantiser: 24, jpegQuality: 75, keptFrameRate: 60, restMs: 250 },
  bandwidth: { h264Quantiser: 29, jpegQuality: 55, keptFrameRate: 30, restMs: 1000 },
};
