import type { Preference } from '../../protocols/config/stream.ts';

/** What the one quality setting means. */
export interface Tuning {
  /** x264's constant rate factor, for as long as the link allows it. Lower is better. */
  readonly h264Quality: number;
  readonly jpegQuality: number;
  /** On a narrow link a film first loses frames, down to this many a second, and then quality. */
  readonly keptFrameRate: number;
  /** How long a lossy picture must rest before it is made exact. */
  readonly restMs: number;
}

export const tunings: Record<Preference, Tuning> = {
  balanced: { h264Quality: 21, jpegQuality: 85, keptFrameRate: 30, restMs: 120 },
  sharpness: { h264Quality: 13, jpegQuality: 95, keptFrameRate: 10, restMs: 60 },
  smoothness: { h264Quality: 23, jpegQuality: 75, keptFrameRate: 60, restMs: 250 },
  bandwidth: { h264Quality: 29, jpegQuality: 55, keptFrameRate: 30, restMs: 1000 },
};
