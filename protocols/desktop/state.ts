import type { Output } from './output.ts';
import type { Edge, Popup, ViewId, Window } from './window.ts';

export interface Workspaces {
  /** An id outlives renaming and reordering; windows and commands use the index. */
  readonly list: readonly { readonly id: string; readonly name: string }[];
  readonly current: number;
  readonly rows: number;
  readonly wrap: boolean;
}

/** An application that was started and has shown no window yet. */
export interface Launch {
  /** Its activation token and startup id. */
  readonly id: string;
  readonly name: string;
  readonly icon: string | null;
  /** The application ids that its window may have. */
  readonly appIds: readonly string[];
  readonly pid: number | null;
  readonly workspace: number;
}

/** A move or resize that lasts until the button is released. */
export interface Interaction {
  readonly id: ViewId;
  /** The edge that is dragged; null for a move. */
  readonly edge: Edge | null;
}

/** The whole desktop at one moment. Never changed in place: what did not change keeps its identity in the next one. */
export interface DesktopState {
  /** Bottom to top. */
  readonly windows: readonly Window[];
  /** Bottom to top. */
  readonly popups: readonly Popup[];
  /** The window that has the keyboard. */
  readonly active: ViewId | null;
  /** Windows by when they last had the keyboard, the latest first. */
  readonly focusOrder: readonly ViewId[];
  readonly outputs: readonly Output[];
  readonly workspaces: Workspaces;
  readonly launches: readonly Launch[];
  readonly interaction: Interaction | null;
  readonly showingDesktop: boolean;
  readonly locked: boolean;
  readonly kiosk: boolean;
  /** The height of the shell's panel, along the bottom of the primary output. */
  readonly panelHeight: number;
}
