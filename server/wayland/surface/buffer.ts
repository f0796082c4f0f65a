import type { Bitmap, PixelSource } from '../../../native/pixels.ts';
import type { Rect, Size } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { WlBuffer } from '../../../protocols/wayland/index.ts';
import type { Resource } from '../core/index.ts';
import { Attachments } from './attachments.ts';

/** The pixels behind a wl_buffer. */
export interface ClientBuffer extends Size {
  readonly resource: Resource<WlBuffer>;
  readonly opaque: boolean;
  /** Where they are, if in shared memory. */
  readonly source: PixelSource | null;
  /** Copies `damage`, or everything if the size is new to `bitmap`. Returns what really changed. */
  copyTo(bitmap: Bitmap, damage: readonly Rect[]): Rect[];
  /** Keeps the pixels readable, even if the client destroys the wl_buffer. */
  hold(): Cleanup;
}

export const buffers = new Attachments<Resource<WlBuffer>, ClientBuffer>();
export const bufferOf = buffers.of;
