// A window from its client's first word to its last.
import { type Point, isEmpty, noInsets, overlaps, rectOf, sameSize } from '../../protocols/common/geometry.ts';
import type { Popup, Shape, WindowStates, WindowTraits } from '../../protocols/desktop/window.ts';
import { enforceAbilities, isOrdinary } from './abilities.ts';
import { fitIntoWorkArea, floatingFrame, floatingRect, setFloatingRect } from './arrange.ts';
import { mayAdopt, parentOf } from './family.ts';
import { welcome } from './focus.ts';
import { finishLaunch, launchOf } from './launches.ts';
import { type Handlers, type Managed, type Model, assign, ifPresent, outputNamed } from './model.ts';
import { place } from './placement.ts';
import { checkRoomForPopup, checkRoomForWindow } from './room.ts';
import { applyRule } from './rules.ts';

const maxTextLength = 1024;

const nowhere = { x: 0, y: 0, width: 0, height: 0 };
const noLimit = { width: 0, height: 0 };

const plainShape: Shape = { picture: nowhere, inputRegion: null, opaque: false, blur: [], shadow: null };

const plainTraits: WindowTraits = {
  title: '',
  appId: '',
  role: '',
  pid: null,
  backend: 'wayland',
  type: 'normal',
  parent: null,
  modal: false,
  icon: null,
  minSize: noLimit,
  maxSize: noLimit,
  decorated: false,
  focus: 'normal',
  fixedLayer: null,
  strut: null,
  fullscreenArea: null,
  forbids: [],
  responsive: true,
};

const noStates: WindowStates = {
  minimized: false,
  maximizedHorizontally: false,
  maximizedVertically: false,
  fullscreen: false,
  shaded: false,
  keepAbove: false,
  keepBelow: false,
  onAllWorkspaces: false,
  skipTaskbar: false,
  skipPager: false,
  skipSwitcher: false,
  demandsAttention: false,
};

function newWindow(id: number, output: string, workspace: number): Managed {
  return {
    id,
    ...plainTraits,
    ...nowhere,
    ...noStates,
    ...plainShape,
    mapped: false,
    wantedSize: null,
    frame: noInsets,
    tile: null,
    opacity: 1,
    workspace,
    output,
    layer: 'normal',
    active: false,
    visible: false,
    resizing: false,
    can: {
      move: false,
      resize: false,
      minimize: false,
      maximize: false,
      fullscreen: false,
      shade: false,
      close: false,
    },
    taskRect: null,
    taskStyle: {},
    filters: [],
    memory: { floating: null, anchor: {}, settled: false, autoPlaced: false, rule: null },
  };
}

function setTraits(model: Model, window: Managed, traits: Partial<WindowTraits>): void {
  const isBadParent = traits.parent && !mayAdopt(model, traits.parent, window);
  assign(window, { ...traits, ...(isBadParent && { parent: null }) });
  for (const key of ['title', 'appId', 'role'] as const) window[key] = window[key].slice(0, maxTextLength);
}

/** Gives a new window the place where it floats, or will float once it is no longer maximised. */
function findPlace(model: Model, window: Managed, position: Point | undefined): void {
  const { workArea } = outputNamed(model, window.output);
  const known = floatingRect(window);
  // A window that opens maximised has never had a size of its own.
  const fallback = (drawn: number, room: number, isPinned: boolean): number =>
    isPinned || window.fullscreen ? Math.round((room * 2) / 3) : drawn;
  const size = {
    width: known.width || fallback(window.width, workArea.width, window.maximizedHorizontally),
    height: known.height || fallback(window.height, workArea.height, window.maximizedVertically),
  };
  const chosen =
    (model.kiosk && isOrdinary(window) ? undefined : position) ?? place(model, window, size, floatingFrame(window));
  const { x = chosen.x, y = chosen.y } = window.memory.rule?.set ?? {};
  const rect = { x, y, ...size };
  window.memory.autoPlaced = isOrdinary(window) && chosen !== position && x === chosen.x && y === chosen.y;
  // A client chooses by the screen that it last ran on, and knows nothing of our title bar. It may mean to span several.
  const [only, another] = model.outputs.filter((output) => output.enabled && overlaps(output, rect));
  const isClientPlaced = isOrdinary(window) && x === position?.x && y === position.y && only && !another;
  if (isClientPlaced) window.output = only.name;
  if (window.memory.autoPlaced || isClientPlaced) fitIntoWorkArea(model, window, rect);
  else if (isOrdinary(window)) setFloatingRect(window, rect);
  else Object.assign(window, chosen);
}

export const lifecycleHandlers = {
  'add-window'(model, { id, traits, states, output, workspace }) {
    if (model.windows.has(id)) return;
    checkRoomForWindow(model, traits.pid ?? null);
    const window = newWindow(id, '', workspace ?? model.workspaces.current);
    setTraits(model, window, traits);
    window.output = outputNamed(model, output ?? (parentOf(model, window) ?? model.active)?.output).name;
    model.windows.set(id, assign<Managed>(window, states));
    applyRule(model, window);
  },

  'set-traits': ifPresent((model, window, { traits }) => {
    setTraits(model, window, traits);
    if (!window.mapped) applyRule(model, window);
  }),

  'commit-window': ifPresent((model, window, { size, shape, settled }) => {
    const { right, bottom } = window.memory.anchor;
    const resized = !sameSize(window, size);
    assign<Managed>(window, { ...shape, width: size.width, height: size.height });
    if (isEmpty(window.picture) || (resized && !shape.picture)) window.picture = { ...nowhere, ...size };
    window.memory.settled = settled;
    if (right !== undefined) window.x = right - size.width;
    if (bottom !== undefined) window.y = bottom - size.height;
    // The desktop chose the place to suit the size that it asked for, and a floating client may take another.
    const tookOwnSize = resized && settled && window.wantedSize && !sameSize(size, window.wantedSize);
    if (tookOwnSize && window.memory.autoPlaced && !window.memory.floating)
      fitIntoWorkArea(model, window, rectOf(window));
  }),

  'map-window': ifPresent((model, window, { position, startupId, alias, keepsWorkspace, focus }) => {
    if (window.mapped) return;
    applyRule(model, window);
    enforceAbilities(model, window);
    const launch = isOrdinary(window) ? launchOf(model, window, startupId, alias) : undefined;
    if (launch) finishLaunch(model, launch, window);
    if (launch && !keepsWorkspace && window.memory.rule?.set?.workspace === undefined)
      window.workspace = launch.workspace;
    window.workspace = Math.min(window.workspace, model.workspaces.list.length - 1);
    window.output = (parentOf(model, window) ?? window).output;
    findPlace(model, window, position);
    window.mapped = true;
    model.stack.push(window);
    model.focusOrder.push(window);
    welcome(model, window, focus ?? (launch ? true : undefined));
  }),

  'remove-window': ifPresent((model, window) => {
    // The keyboard goes back to the parent, even if another window had it in between.
    if (model.active === window) model.active = parentOf(model, window) ?? null;
    model.windows.delete(window.id);
    model.stack = model.stack.filter((it) => it !== window);
    model.focusOrder = model.focusOrder.filter((it) => it !== window);
    for (const other of model.windows.values()) if (other.parent === window.id) other.parent = window.parent;
    for (const popup of model.popups.values()) if (popup.owner === window.id) model.popups.delete(popup.id);
  }),

  'set-popup'(model, { popup }) {
    if (popup.owner !== null && !model.windows.has(popup.owner)) return;
    const known = model.popups.get(popup.id);
    if (!known) checkRoomForPopup(model, popup.owner);
    const picture = { ...nowhere, width: popup.width, height: popup.height };
    model.popups.set(
      popup.id,
      assign<Popup>({ ...nowhere, id: 0, owner: null, kind: 'popup', ...plainShape, ...known, picture }, popup),
    );
  },

  'remove-popup'(model, { id }) {
    model.popups.delete(id);
  },
} satisfies Partial<Handlers>;
