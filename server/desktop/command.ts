import type { Point, Rect, Size } from '../../protocols/common/geometry.ts';
import type { Rule } from '../../protocols/config/desktop.ts';
import type { UserCommand } from '../../protocols/desktop/command.ts';
import type { Launch } from '../../protocols/desktop/state.ts';
import type { Popup, Shape, ViewId, WindowStates, WindowTraits } from '../../protocols/desktop/window.ts';

/** What adapters report of their clients, and services of themselves. These never come from the network. */
export type Report =
  /**
   * A window that has drawn nothing yet. Rules and the kiosk apply now, so that its first picture has the right size.
   * The id comes from `Desktop.newViewId`.
   */
  | {
      type: 'add-window';
      id: ViewId;
      traits: Partial<WindowTraits>;
      states?: Partial<WindowStates>;
      output?: string;
      workspace?: number;
    }
  | { type: 'set-traits'; id: ViewId; traits: Partial<WindowTraits> }
  /** The client drew at this size. `settled` says that it had seen the latest `wantedSize` by then. */
  | { type: 'commit-window'; id: ViewId; size: Size; shape: Partial<Shape>; settled: boolean }
  /**
   * Shows a committed window: at `position` if the client has the right to choose one, else where there is room.
   * `startupId` ties it to a launch, and so may `alias`, a second application id. It goes to that launch's workspace
   * unless it `keepsWorkspace`. `focus` overrides the guess at whether the user asked for it.
   */
  | {
      type: 'map-window';
      id: ViewId;
      position?: Point;
      startupId?: string;
      alias?: string;
      keepsWorkspace?: boolean;
      focus?: boolean;
    }
  /** A position that the client chose: for panels, and for a client that moves its own corner. */
  | { type: 'place-window'; id: ViewId; x: number; y: number }
  | { type: 'set-task-rect'; id: ViewId; rect: Rect | null }
  /** A client wants its own window in front. It gets there unless that would steal the keyboard. */
  | { type: 'request-activation'; id: ViewId; startupId?: string; byUser?: boolean }
  | { type: 'request-window-menu'; id: ViewId; x: number; y: number }
  /** A client wants the user to move or resize its window with the keyboard. */
  | { type: 'request-arrange'; id: ViewId; mode: 'move' | 'resize' }
  | { type: 'remove-window'; id: ViewId }
  /** Adds a popup on top, or changes one. */
  | { type: 'set-popup'; popup: Pick<Popup, 'id' | 'owner' | keyof Rect> & Partial<Popup> }
  | { type: 'remove-popup'; id: ViewId }
  /** A key or a button went down. `typing` is for keys that enter text: not Enter, shortcuts or clicks. */
  | { type: 'user-acted'; typing: boolean }
  /** The user may have sent for a running application: with a command in a terminal, or by following a link. */
  | { type: 'expect-activation' }
  /** Adds a launch on the current workspace, or changes one. */
  | { type: 'set-launch'; launch: Pick<Launch, 'id'> & Partial<Launch> }
  | { type: 'end-launch'; id: string }
  /** Gives an output that follows a viewer its size, in device pixels. Its neighbours make room. */
  | { type: 'fit-output'; output: string; width: number; height: number; scale: number }
  | { type: 'set-locked'; locked: boolean }
  | { type: 'set-rules'; rules: readonly Rule[] };

/** Every change to the model is one of these. */
export type Command = UserCommand | Report;

export type CommandOf<Type extends Command['type']> = Extract<Command, { type: Type }>;
