import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Point, Rect } from '../../protocols/common/geometry.ts';
import type { Rule } from '../../protocols/config/desktop.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import type { Interaction, Launch, Workspaces } from '../../protocols/desktop/state.ts';
import type { Popup, ViewId, Window } from '../../protocols/desktop/window.ts';
import type { Command, CommandOf } from './command.ts';

/** What the model remembers of a window and tells nobody. */
interface Memory {
  /** Where it floated before it was maximised, snapped or made full screen. */
  floating: Rect | null;
  /** The right or bottom edge that stays in place while the client answers a resize from the other side. */
  anchor: { right?: number; bottom?: number };
  /** The client has drawn since it was last asked for a size. */
  settled: boolean;
  /** The desktop chose its place, and nobody has chosen another. */
  autoPlaced: boolean;
  /** The rule that set it up. */
  rule: Rule | null;
}

/** A window as commands change it. */
export type Managed = { -readonly [Key in keyof Window]: Window[Key] } & { readonly memory: Memory };

/** What happens beside changes of state. */
export interface Signals {
  /** The window's adapter should ask its client to close it. */
  close: [window: Window];
  kill: [window: Window];
  'window-menu': [window: Window, at: Point];
  arrange: [window: Window, mode: 'move' | 'resize'];
  launched: [launch: Launch, window: Window];
}

type Signal = { id: ViewId } & (
  | { name: 'close' | 'kill' }
  | { name: 'window-menu'; at: Point }
  | { name: 'arrange'; mode: 'move' | 'resize' }
  | { name: 'launched'; launch: Launch }
);

/** The working state behind `Desktop`. Commands change it freely, and `settle` then restores its invariants. */
export interface Model {
  readonly kiosk: boolean;
  readonly panelHeight: number;
  readonly now: () => number;
  /** Unmapped ones too. */
  readonly windows: Map<ViewId, Managed>;
  /** Mapped windows, bottom to top. */
  stack: Managed[];
  /** Mapped windows, the last to have had the keyboard first. */
  focusOrder: Managed[];
  active: Managed | null;
  readonly popups: Map<ViewId, Popup>;
  outputs: readonly Output[];
  workspaces: Workspaces;
  workspacesMade: number;
  readonly launches: Map<string, Launch>;
  /** `before` is what cancelling goes back to. */
  interaction: (Interaction & { before: Managed }) | null;
  showingDesktop: boolean;
  locked: boolean;
  rules: readonly Rule[];
  /** When the user last typed into the active window. */
  typedAt: number;
  /** When the user, as the last thing that they did in the active window, may have sent for another. */
  sentForAt: number;
  readonly signals: Signal[];
}

/** A handler checks all that it can refuse before it changes anything. */
export type Handlers = { [Type in Command['type']]: (model: Model, command: CommandOf<Type>) => void };

export function windowOf(model: Model, id: ViewId): Managed {
  const window = model.windows.get(id);
  if (!window) throw new WaypaneError('not-found', `There is no window ${id}.`);
  return window;
}

/** A report may cross the end of its window, which is no mistake. */
export function ifPresent<Report extends { id: ViewId }>(
  handler: (model: Model, window: Managed, report: Report) => void,
): (model: Model, report: Report) => void {
  return (model, report) => {
    const window = model.windows.get(report.id);
    if (window) handler(model, window, report);
  };
}

/** The enabled output of this name, or else the primary one. */
export function outputNamed({ outputs }: Model, name: string | undefined): Output {
  const output = outputs.find((it) => it.enabled && it.name === name) ?? outputs.find((it) => it.primary);
  if (!output) throw new Error('the desktop has no primary output');
  return output;
}

/** Assigns the keys of `changes` that have a value. */
export function assign<Target extends object>(target: Target, changes: Partial<Target> | undefined): Target {
  return Object.assign(target, Object.fromEntries(Object.entries(changes ?? {}).filter(([, it]) => it !== undefined)));
}
