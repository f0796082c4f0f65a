import { Type } from '@sinclair/typebox';
import { Length, Nullable } from '../common/schema.ts';
import type { Capability } from '../desktop/capability.ts';
import { UserCommand } from '../desktop/command.ts';
import { OutputName, Scale } from '../desktop/output.ts';
import type { Patch } from '../desktop/patch.ts';
import type { DesktopState } from '../desktop/state.ts';
import type { ViewId } from '../desktop/window.ts';
import { request } from './link.ts';

export const desktopRequests = {
  /** `sequence` counts up, and comes back with the patch that holds the command's effect. */
  command: request('input', { sequence: Type.Integer({ minimum: 1 }), command: UserCommand }),
  /** The size of the browser window that shows `output` (null for the primary one), in device pixels. */
  viewport: request('input', { output: Nullable(OutputName), width: Length, height: Length, scale: Scale }),
};

export interface DesktopEvents {
  /** The first message of a connection. */
  state: { state: DesktopState; capabilities: Capability[] };
  patch: { patch: Patch; sequence: number };
  capabilities: { capabilities: Capability[] };
  /** A client with its own title bar asks for the window menu, at a point in its content. */
  'window-menu': { id: ViewId; x: number; y: number };
  /** A client asks for its window to be moved or resized with the keyboard. */
  arrange: { id: ViewId; mode: 'move' | 'resize' };
  /** Something that the user should read: a refused command, a failed launch, a mistake in the config. */
  notice: { level: 'info' | 'error'; text: string };
}
