// Puts the toplevels and popups of xdg-shell on the desktop.
import { type Point, centerOf, sameRect, shrink } from '../../../../protocols/common/geometry.ts';
import type { Edge, Window, WindowStates, WindowTraits } from '../../../../protocols/desktop/window.ts';
import type { ShellContext } from '../context.ts';
import { ShellPopup } from '../popup.ts';
import { ShellWindow, maximized } from '../window.ts';
import { type PopupRules, placePopup } from './placement.ts';
import type { Popup } from './popup.ts';
import { windowGeometry } from './role.ts';
import type { Capability, Toplevel, ToplevelConfigure, ToplevelState, Wishes } from './toplevel.ts';
import type { XdgShell } from './xdg-shell.ts';

export function manageXdgShell(context: ShellContext, shell: XdgShell): void {
  shell.on('toplevel', (toplevel) => manageToplevel(context, toplevel));
  shell.on('popup', (popup) => managePopup(context, popup));
}

/** A window that hides and shows again comes back where it was. */
const lastPositions = new WeakMap<Toplevel, Point>();

function traitsOf({ views }: ShellContext, { title, appId, parent, sizeLimits }: Toplevel): Partial<WindowTraits> {
  // A window that has not opened yet can have no children.
  while (parent && !parent.isOpen) parent = parent.parent;
  return { title, appId, parent: (parent && views.of(parent.surface)?.id) ?? null, ...sizeLimits };
}

const statesOf = (wishes: Wishes): Partial<WindowStates> => ({
  ...(wishes.maximized !== undefined && maximized(wishes.maximized)),
  ...(wishes.fullscreen !== undefined && { fullscreen: wishes.fullscreen }),
  ...(wishes.minimized && { minimized: true }),
});

const namesOf = <Name extends string>(flags: Record<Name, boolean>): Name[] =>
  (Object.keys(flags) as Name[]).filter((name) => flags[name]);

function configureOf({ desktop }: ShellContext, window: Window): ToplevelConfigure {
  const { maximizedHorizontally: across, maximizedVertically: down, fullscreen, can } = window;
  const tile: Edge | null = fullscreen ? null : window.tile;
  const room = desktop.output(window.output)?.workArea;
  const bounds = room && shrink(room, window.frame);
  return {
    size: window.wantedSize,
    states: namesOf<ToplevelState>({
      maximized: across && down,
      fullscreen,
      resizing: window.resizing,
      activated: window.active,
      tiledLeft: tile !== null || (across && !down),
      tiledRight: tile !== null || (across && !down),
      tiledTop: tile !== null || (down && !across),
      tiledBottom: tile !== null || (down && !across),
    }),
    bounds: bounds && { width: bounds.width, height: bounds.height },
    capabilities: namesOf<Capability>({
      windowMenu: !desktop.state.kiosk,
      maximize: can.maximize,
      fullscreen: can.fullscreen,
      minimize: can.minimize,
    }),
  };
}

function manageToplevel(context: ShellContext, toplevel: Toplevel): void {
  const { desktop, seat } = context;
  const { surface, pinger, contentOf, wishes } = toplevel;
  const window = new ShellWindow(context, surface, {
    traits: traitsOf(context, toplevel),
    states: statesOf(wishes),
    output: wishes.output,
    position: lastPositions.get(toplevel),
    contentOf,
    pinger,
  });
  const { id, view } = window;
  toplevel.own(() => window.close());
  window.own(() => window.model?.mapped && lastPositions.set(toplevel, window.model));

  const configure = (): void => {
    const { model } = window;
    if (!model) return;
    toplevel.update(configureOf(context, model));
    // A client that never acknowledges will not redraw, so waiting for it would leave a dragged corner behind.
    if (model.resizing && model.wantedSize && !toplevel.acknowledges) window.report(true, model.wantedSize);
  };
  configure();
  window.on('change', configure);
  window.on('close', () => toplevel.close());

  let corner: Point = view.content;
  view.on('update', (changes) => {
    if (changes.some((it) => it.surface === surface)) window.shift(surface.offset);
    // With no geometry set, subsurfaces move the corner of the content. The main surface should stay where it is.
    if (!surface.get(windowGeometry)) window.shift({ x: view.content.x - corner.x, y: view.content.y - corner.y });
    corner = view.content;
    window.report(toplevel.settled);
  });

  window.own(toplevel.on('change', () => window.setTraits(traitsOf(context, toplevel))));
  window.own(toplevel.on('wish', (wish) => window.setStates(statesOf(wish), wish.output)));
  window.own(toplevel.on('drag', (serial, edge) => window.drag(serial, edge)));
  window.own(
    toplevel.on('menu', (serial, { x, y }) => {
      if (seat.isRecent(surface.client, serial))
        desktop.run({ type: 'request-window-menu', id, x: x - view.content.x, y: y - view.content.y });
    }),
  );
}

const slide = { flip: false, slide: true, resize: false };

/** Qt 5 allows no adjustment for any menu, and a menu that cannot be reached holds the keyboard for nothing. */
function rulesOf({ rules, grab }: Popup): PopupRules {
  const isRigid = [rules.adjust.x, rules.adjust.y].every((it) => !it.flip && !it.slide && !it.resize);
  return grab !== null && isRigid ? { ...rules, adjust: { x: slide, y: slide } } : rules;
}

function managePopup(context: ShellContext, popup: Popup): void {
  const { surface, contentOf } = popup;
  const parent = popup.parent && context.views.of(popup.parent);
  if (!parent) return popup.dismiss();
  const shown = new ShellPopup(context, surface, {
    parent,
    contentOf,
    grab: () => popup.grab,
    dismiss: () => popup.dismiss(),
  });
  popup.own(() => shown.close());

  const place = () => placePopup(rulesOf(popup), shown.roomAround(centerOf(popup.rules.anchorRect)));
  const follow = (): void => popup.rect && shown.moveTo(popup.rect);
  popup.configure(place());
  follow();
  popup.own(surface.on('commit', follow));
  popup.own(popup.on('reposition', () => popup.configure(place())));
  shown.on('parent-move', () => {
    const rect = place();
    if (popup.rules.reactive && popup.proposed && !sameRect(rect, popup.proposed)) popup.configure(rect);
  });
}
