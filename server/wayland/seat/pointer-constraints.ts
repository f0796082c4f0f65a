import {
  type Point,
  type Rect,
  bottomOf,
  boundsOf,
  clamp,
  containsPoint,
  intersect,
  isEmpty,
  rightOf,
} from '../../../protocols/common/geometry.ts';
import { type WlRegion, ZwpPointerConstraintsV1 } from '../../../protocols/wayland/index.ts';
import type { AnyResource, Display, Global, Resource } from '../core/index.ts';
import { type Region, keepRegion, regionOf } from '../surface/region.ts';
import { type Surface, inputRegion, surfaceOf } from '../surface/surface.ts';
import type { Seat } from './seat.ts';

interface Constraint {
  readonly surface: Surface;
  readonly locks: boolean;
  readonly persistent: boolean;
  readonly announce: (active: boolean) => void;
  region: Region | null;
  /** Where a client that has locked the pointer draws its own. */
  hint?: Point;
  /** A one-shot constraint that has had its turn. */
  spent?: boolean;
}

/** The area is worked out at every motion. With more pairs of rectangles, a region counts by its bounds. */
const maxPairs = 4096;

/** Where a constraint holds: in its own region, as far as the surface takes input there. */
function areaOf({ surface, region }: Constraint): Rect[] {
  const whole = { x: 0, y: 0, ...surface.size };
  const takesInput = surface.get(inputRegion)?.intersect(whole).rects ?? [whole];
  if (!region) return [...takesInput];
  const allowed = takesInput.length * region.rects.length > maxPairs ? [boundsOf(region.rects)] : region.rects;
  const pieces = takesInput.flatMap((rect) => allowed.map((other) => intersect(rect, other)));
  return pieces.filter((rect) => !isEmpty(rect));
}

function nearestIn(area: readonly Rect[], point: Point): Point {
  if (area.some((rect) => containsPoint(rect, point))) return point;
  const distance = ({ x, y }: Point): number => Math.hypot(x - point.x, y - point.y);
  const candidates = area.map((rect) => ({
    x: clamp(point.x, rect.x, rightOf(rect) - 1),
    y: clamp(point.y, rect.y, bottomOf(rect) - 1),
  }));
  return candidates.sort((a, b) => distance(a) - distance(b))[0] ?? point;
}

/** zwp_pointer_constraints_v1: locks the pointer in place, or confines it, while its window has the keyboard. */
export function pointerConstraints(display: Display, { pointer, keyboard }: Seat): Global {
  const constraints = new Map<Surface, Constraint>();
  let active: Constraint | undefined;

  const mayHold = (constraint: Constraint | undefined): constraint is Constraint =>
    constraint !== undefined &&
    constraint === constraints.get(constraint.surface) &&
    constraint.surface === pointer.focus?.surface &&
    constraint.surface.root === keyboard.focus;

  const deactivate = (constraint: Constraint): void => {
    const { surface, hint, persistent } = constraint;
    active = undefined;
    constraint.spent = !persistent;
    constraint.announce(false);
    pointer.restrain(null, hint && surface === pointer.focus?.surface ? { surface, ...hint } : null);
  };

  const review = (): void => {
    if (active && !(mayHold(active) && areaOf(active).length)) deactivate(active);
    const { focus } = pointer;
    const constraint = focus ? constraints.get(focus.surface) : undefined;
    if (active || !focus || !mayHold(constraint) || constraint.spent) return;
    if (!areaOf(constraint).some((rect) => containsPoint(rect, focus))) return;
    active = constraint;
    constraint.announce(true);
    const locked = constraint.locks;
    pointer.restrain({ locked, limit: (to) => (locked ? focus : nearestIn(areaOf(constraint), to)) });
  };
  pointer.on('move', review);
  keyboard.on('focus', review);

  const add = (manager: Resource<ZwpPointerConstraintsV1>, resource: AnyResource, constraint: Constraint) => {
    const { surface } = constraint;
    if (constraints.has(surface)) throw manager.error('alreadyConstrained', 'the surface already has a constraint');
    keepRegion(resource, 'area', constraint.region);
    constraints.set(surface, constraint);
    resource.own(surface.on('commit', review));
    resource.own(surface.on('destroy', () => constraints.delete(surface)));
    resource.own(() => {
      constraints.delete(surface);
      review();
    });
    review();
    return (wlRegion: Resource<WlRegion> | null): void => {
      const region = keepRegion(surface.resource, 'constraint region', wlRegion && regionOf(wlRegion));
      surface.whenApplied(() => (constraint.region = region), 'constraint region');
    };
  };

  return display.addGlobal(ZwpPointerConstraintsV1, { version: 1 }, (manager) => {
    const describe = (surface: Surface, region: Resource<WlRegion> | null, lifetime: number) => ({
      surface,
      region: region && regionOf(region),
      persistent: lifetime === ZwpPointerConstraintsV1.Lifetime.persistent,
    });
    return {
      lockPointer(resource, wlSurface, _pointer, region, lifetime) {
        const surface = surfaceOf(wlSurface);
        const announce = (on: boolean): void => (on ? resource.locked() : resource.unlocked());
        const lock: Constraint = { ...describe(surface, region, lifetime), locks: true, announce };
        resource.handle({
          setRegion: add(manager, resource, lock),
          setCursorPositionHint: (x, y) => surface.whenApplied(() => (lock.hint = { x, y }), 'cursor hint'),
        });
      },
      confinePointer(resource, wlSurface, _pointer, region, lifetime) {
        const announce = (on: boolean): void => (on ? resource.confined() : resource.unconfined());
        const confinement = { ...describe(surfaceOf(wlSurface), region, lifetime), locks: false, announce };
        resource.handle({ setRegion: add(manager, resource, confinement) });
      },
    };
  });
}
