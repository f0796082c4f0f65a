import type { Rect, Size } from '../../../../protocols/common/geometry.ts';
import { XdgPositioner } from '../../../../protocols/wayland/index.ts';
import type { Resource } from '../../core/index.ts';
import { Attachments } from '../../surface/attachments.ts';
import { origin } from '../../surface/projection.ts';
import type { Adjustment, Direction, PopupRules } from './placement.ts';

const { Anchor, ConstraintAdjustment } = XdgPositioner;

/** Anchors and gravities have the same codes. */
const directions = new Map<number, Direction>([
  [Anchor.none, { x: 0, y: 0 }],
  [Anchor.top, { x: 0, y: -1 }],
  [Anchor.bottom, { x: 0, y: 1 }],
  [Anchor.left, { x: -1, y: 0 }],
  [Anchor.right, { x: 1, y: 0 }],
  [Anchor.topLeft, { x: -1, y: -1 }],
  [Anchor.bottomLeft, { x: -1, y: 1 }],
  [Anchor.topRight, { x: 1, y: -1 }],
  [Anchor.bottomRight, { x: 1, y: 1 }],
]);

function adjustments(bits: number): PopupRules['adjust'] {
  const along = (axis: 'X' | 'Y'): Adjustment => ({
    flip: Boolean(bits & ConstraintAdjustment[`flip${axis}`]),
    slide: Boolean(bits & ConstraintAdjustment[`slide${axis}`]),
    resize: Boolean(bits & ConstraintAdjustment[`resize${axis}`]),
  });
  return { x: along('X'), y: along('Y') };
}

type Draft = Omit<PopupRules, 'size' | 'anchorRect'> & { readonly size?: Size; readonly anchorRect?: Rect };

const drafts = new Attachments<Resource<XdgPositioner>, Draft>();

/** What a positioner says at this moment; null while it lacks a size or an anchor rectangle. */
export function rulesOf(positioner: Resource<XdgPositioner>): PopupRules | null {
  const { size, anchorRect, ...rest } = drafts.of(positioner);
  return size && anchorRect ? { size, anchorRect, ...rest } : null;
}

export function createPositioner(resource: Resource<XdgPositioner>): void {
  const change = (changes: Partial<Draft>): void => drafts.set(resource, { ...drafts.of(resource), ...changes });
  const direction = (code: number): Direction => {
    const known = directions.get(code);
    if (!known) throw resource.error('invalidInput', `${code} is neither an edge nor a corner`);
    return known;
  };
  drafts.set(resource, { anchor: origin, gravity: origin, offset: origin, adjust: adjustments(0), reactive: false });
  resource.handle({
    setSize(width, height) {
      if (width <= 0 || height <= 0) throw resource.error('invalidInput', `a popup cannot be ${width}x${height}`);
      change({ size: { width, height } });
    },
    setAnchorRect(x, y, width, height) {
      if (width < 0 || height < 0) throw resource.error('invalidInput', `an anchor cannot be ${width}x${height}`);
      change({ anchorRect: { x, y, width, height } });
    },
    setAnchor: (code) => change({ anchor: direction(code) }),
    setGravity: (code) => change({ gravity: direction(code) }),
    setConstraintAdjustment: (bits) => change({ adjust: adjustments(bits) }),
    setOffset: (x, y) => change({ offset: { x, y } }),
    setReactive: () => change({ reactive: true }),
    // These two help to foresee where a parent will be. The model moves a window before its client has redrawn it.
    setParentSize() {},
    setParentConfigure() {},
  });
}
