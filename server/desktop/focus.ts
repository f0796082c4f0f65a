import { isOrdinary } from './abilities.ts';
import { lineageOf, rootOf } from './family.ts';
import { finishLaunch } from './launches.ts';
import { type Handlers, type Managed, type Model, ifPresent, windowOf } from './model.ts';
import { layers, raise, stackBeside } from './stacking.ts';

/** A window that nobody asked for does not take the keyboard this soon after a key. */
const typingPauseMs = 2000;
/** How long a second copy of an application may take to start, and to hand over to the first. */
const handOverMs = 5000;

const canFocus = (window: Managed): boolean => window.visible && window.focus !== 'never';

/** Panels and notices get the keyboard from a click only. */
const seeksFocus = (window: Managed): boolean =>
  window.focus === 'exclusive' ||
  (window.focus === 'normal' && (isOrdinary(window) || window.fixedLayer !== null || window.type === 'lock'));

function wouldSteal(model: Model, window: Managed): boolean {
  const { active } = model;
  if (!active || model.now() - model.typedAt >= typingPauseMs) return false;
  return rootOf(model, window) !== rootOf(model, active);
}

/** Does all that it takes for the user to see the window and type into it. */
export function activate(model: Model, window: Managed): void {
  if (!window.mapped) return;
  for (const member of lineageOf(model, window)) member.minimized = false;
  const root = rootOf(model, window);
  if (isOrdinary(root)) {
    model.showingDesktop = false;
    if (!root.onAllWorkspaces) model.workspaces = { ...model.workspaces, current: root.workspace };
  }
  raise(model, window);
  if (window.focus !== 'never') model.active = window;
}

/** Decides whether a window that has just been mapped takes the keyboard. */
export function welcome(model: Model, window: Managed, asked: boolean | undefined): void {
  if (!seeksFocus(window)) return;
  const root = rootOf(model, window);
  const isHere = root.onAllWorkspaces || root.workspace === model.workspaces.current;
  if (isHere && !root.minimized && (asked ?? !wouldSteal(model, window))) return activate(model, window);
  // A toolbox is there to be used beside another window, and has nothing to say.
  if (!isOrdinary(window) || window.minimized || window.type === 'utility') return;
  window.demandsAttention = true;
  if (model.active) stackBeside(model, window, 'below', rootOf(model, model.active));
}

function chooseActive(model: Model): Managed | null {
  const rank = (window: Managed): number => layers.indexOf(window.fixedLayer ?? 'normal');
  const [exclusive] = model.stack
    .filter((it) => it.visible && it.focus === 'exclusive')
    .sort((a, b) => rank(b) - rank(a) || b.id - a.id);
  if (exclusive) return exclusive;
  let chosen =
    model.active && canFocus(model.active)
      ? model.active
      : model.focusOrder.find((it) => canFocus(it) && seeksFocus(it));
  // A modal dialog answers for its parent.
  for (
    let next = chosen;
    next;
    next = model.stack.findLast((it) => it.modal && it.parent === chosen?.id && canFocus(it))
  )
    chosen = next;
  return chosen ?? null;
}

export function settleFocus(model: Model): void {
  const active = (model.active = chooseActive(model));
  if (active) {
    active.demandsAttention = false;
    if (!active.active) model.typedAt = model.sentForAt = -Infinity;
    model.focusOrder = [active, ...model.focusOrder.filter((it) => it !== active)];
  }
  for (const window of model.stack) window.active = window === active;
}

export const focusHandlers = {
  activate(model, { id }) {
    activate(model, windowOf(model, id));
  },

  'request-activation': ifPresent((model, window, { startupId, byUser }) => {
    if (!window.mapped) return;
    const launch = startupId === undefined ? undefined : model.launches.get(startupId);
    if (launch) finishLaunch(model, launch, window);
    // A shell has no token to pass on, and GTK passes its own where Firefox does not look.
    const sentFor = model.now() - model.sentForAt < handOverMs;
    model.sentForAt = -Infinity;
    if (launch || sentFor || (byUser ?? !wouldSteal(model, window))) activate(model, window);
    else window.demandsAttention = true;
  }),

  'user-acted'(model, { typing }) {
    model.typedAt = typing ? model.now() : -Infinity;
    model.sentForAt = -Infinity;
  },

  'expect-activation'(model) {
    model.sentForAt = model.now();
  },

  'show-desktop'(model, { showing }) {
    model.showingDesktop = showing && !model.kiosk;
  },

  'set-locked'(model, { locked }) {
    model.locked = locked;
  },
} satisfies Partial<Handlers>;
