import { type Static, Type } from '@sinclair/typebox';
import type { Insets, Rect, Size } from '../common/geometry.ts';
import { OneOf, Strict } from '../common/schema.ts';

/** Names a window or a popup, and the picture that is streamed for it. Never used twice. */
export type ViewId = number;

/** The types that the API, window rules and effects know. */
export const PublicWindowType = OneOf(['normal', 'dialog', 'utility', 'splash', 'dock', 'desktop', 'notification']);
export type PublicWindowType = Static<typeof PublicWindowType>;
export type WindowType = PublicWindowType | 'lock';

export type Layer = 'desktop' | 'below' | 'normal' | 'dock' | 'above' | 'fullscreen' | 'overlay' | 'lock';

/** A side or a corner: the edges that a resize moves, and the half or quarter that a window snaps to. */
export const Edge = OneOf(['top', 'bottom', 'left', 'right', 'top-left', 'top-right', 'bottom-left', 'bottom-right']);
export type Edge = Static<typeof Edge>;

/** The states that anyone may set on a window. */
export const WindowStates = Strict({
  minimized: Type.Boolean(),
  maximizedHorizontally: Type.Boolean(),
  maximizedVertically: Type.Boolean(),
  fullscreen: Type.Boolean(),
  shaded: Type.Boolean(),
  keepAbove: Type.Boolean(),
  keepBelow: Type.Boolean(),
  onAllWorkspaces: Type.Boolean(),
  skipTaskbar: Type.Boolean(),
  skipPager: Type.Boolean(),
  skipSwitcher: Type.Boolean(),
  demandsAttention: Type.Boolean(),
});
export type WindowStates = Static<typeof WindowStates>;

/** How a window's button looks in the task list. */
export const TaskStyle = Type.Partial(
  Strict({
    color: Type.String({ pattern: '^#([0-9a-fA-F]{3}){1,2}$', description: 'The text colour, as #rgb or #rrggbb.' }),
    bold: Type.Boolean(),
    italic: Type.Boolean(),
    icon: Type.String({ maxLength: 256, description: 'The name of a themed icon.' }),
  }),
);
export type TaskStyle = Static<typeof TaskStyle>;

/** What a client drew, in desktop units from the top left corner of its content. */
export interface Shape {
  /** Where the picture lies. It reaches past the content where the client draws its own shadow. */
  readonly picture: Rect;
  /** Where the picture takes the pointer; null for all of it. */
  readonly inputRegion: readonly Rect[] | null;
  /** Nothing shows through the content. */
  readonly opaque: boolean;
  /** Where the browser blurs what lies behind. */
  readonly blur: readonly Rect[];
  /** A shadow that the client asked the browser to draw: how far it reaches past the content, and a PNG data URL. */
  readonly shadow: { readonly extents: Insets; readonly slices: Insets; readonly image: string } | null;
}

/** What a client says of its window. */
export interface WindowTraits {
  readonly title: string;
  readonly appId: string;
  /** X11's WM_WINDOW_ROLE. */
  readonly role: string;
  readonly pid: number | null;
  readonly backend: 'wayland' | 'x11';
  readonly type: WindowType;
  readonly parent: ViewId | null;
  readonly modal: boolean;
  /** The name of a themed icon, or a PNG data URL. */
  readonly icon: string | null;
  /** Zero leaves an axis without a limit. */
  readonly minSize: Size;
  readonly maxSize: Size;
  /** The client leaves the title bar to the desktop. */
  readonly decorated: boolean;
  /** `exclusive` holds the keyboard for as long as the window shows; `on-click` does not take it by appearing. */
  readonly focus: 'normal' | 'on-click' | 'never' | 'exclusive';
  /** Overrides the layer that follows from type and states. */
  readonly fixedLayer: Layer | null;
  /** What the window reserves along the edges of its output. */
  readonly strut: Insets | null;
  /** What a full-screen window covers in place of its output, to span several. */
  readonly fullscreenArea: Rect | null;
  /** What the client asks the desktop not to offer. */
  readonly forbids: readonly ('move' | 'resize' | 'minimize' | 'maximize' | 'close')[];
  /** False while the client does not answer pings. */
  readonly responsive: boolean;
}

/** A window. Its rectangle is the content's, in desktop coordinates, at the size that the client last drew. */
export interface Window extends Rect, Shape, WindowTraits, Readonly<WindowStates> {
  readonly id: ViewId;
  /** Shown at least once. Until then only its own client knows of it. */
  readonly mapped: boolean;
  /** The size that the desktop asks of the client; null while the present one stands. */
  readonly wantedSize: Size | null;
  /** Room for the title bar that the browser draws. */
  readonly frame: Insets;
  readonly tile: Edge | null;
  readonly opacity: number;
  /** Counted from zero. */
  readonly workspace: number;
  /** The name of the output that holds most of it. */
  readonly output: string;
  readonly layer: Layer;
  readonly active: boolean;
  /** Not hidden by minimising, the workspace, showing the desktop or the lock. It may still be covered. */
  readonly visible: boolean;
  /** A user's drag is changing its size. */
  readonly resizing: boolean;
  /** What the desktop would let a user do with it. */
  readonly can: Readonly<
    Record<'move' | 'resize' | 'minimize' | 'maximize' | 'fullscreen' | 'shade' | 'close', boolean>
  >;
  /** Where a client's panel shows its task, in desktop coordinates: what it minimises towards. */
  readonly taskRect: Rect | null;
  readonly taskStyle: TaskStyle;
  /** The names of all rules that match it. */
  readonly filters: readonly string[];
}

/**
 * A menu, tooltip or drag icon: above every window, and never managed. Its position counts from the content of its
 * owner, so that it moves along; without an owner, from the desktop's origin; for a drag icon, from the pointer.
 */
export interface Popup extends Rect, Shape {
  readonly id: ViewId;
  readonly kind: 'popup' | 'drag-icon';
  readonly owner: ViewId | null;
}
