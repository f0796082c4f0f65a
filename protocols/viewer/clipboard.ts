import { Type } from '@sinclair/typebox';
import { Id, OneOf, Strict } from '../common/schema.ts';
import { type Part, formats } from './clipboard-transfer.ts';
import { request } from './link.ts';

const Count = Type.Integer({ minimum: 0 });

/** A manifest names the parts, and their bytes follow in that order on the clipboard channel. */
export const clipboardRequests = {
  /** `serial` is the last one that the viewer heard. If an application has copied since, that copy stands. */
  'clipboard-paste': request('clipboard-in', {
    serial: Count,
    parts: Type.Array(Strict({ format: OneOf(formats), size: Count }), { minItems: 1, maxItems: formats.length }),
  }),
  /** A chunk of a copy arrived, so there is room for another. */
  'clipboard-more': request('view', { serial: Count }),
  /** Drops files of the download folder on a window, at a point that counts from the corner of its content. */
  'drop-files': request('upload', {
    id: Id,
    x: Type.Number(),
    y: Type.Number(),
    names: Type.Array(Type.String({ maxLength: 255 }), { minItems: 1, maxItems: 1000 }),
  }),
};

export interface ClipboardEvents {
  /** The selection changed. `copied` says that an application did it, rather than a viewer or the desktop. */
  'clipboard-changed': { serial: number; copied: boolean };
  'clipboard-copy': { serial: number; parts: Part[] };
  /** Applications can paste now. */
  'clipboard-pasted': Record<never, never>;
}
