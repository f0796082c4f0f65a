import type { Layer } from '../../protocols/desktop/window.ts';
import { isOrdinary } from './abilities.ts';
import { familyOf, lineageOf, parentOf, rootOf } from './family.ts';
import { type Handlers, type Managed, type Model, windowOf } from './model.ts';

export const layers: readonly Layer[] = [
  'desktop',
  'below',
  'normal',
  'dock',
  'above',
  'fullscreen',
  'overlay',
  'lock',
];

/** A full-screen window covers the panels only while the user works in it. */
function leadsItsOutput(model: Model, window: Managed): boolean {
  const front = model.focusOrder.find((it) => it.visible && it.output === window.output && isOrdinary(it));
  return front !== undefined && lineageOf(model, front).includes(window);
}

function ownLayer(model: Model, window: Managed): Layer {
  const { type } = window;
  if (type === 'lock') return 'lock';
  if (window.fixedLayer) return window.fixedLayer;
  if (type === 'desktop') return type;
  if (type === 'dock') return window.keepBelow ? 'below' : type;
  if (type === 'notification') return 'overlay';
  if (model.kiosk) return window.fullscreen ? 'normal' : 'above';
  if (window.fullscreen && leadsItsOutput(model, window)) return 'fullscreen';
  if (window.keepAbove || type === 'splash') return 'above';
  return window.keepBelow ? 'below' : 'normal';
}

/** Sorts the stack into layers, with every transient above its parent, and otherwise as it was. */
export function settleStack(model: Model): void {
  for (const window of model.stack) {
    const ranks = lineageOf(model, window).map((it) => layers.indexOf(ownLayer(model, it)));
    window.layer = layers[Math.max(...ranks)] ?? 'normal';
  }
  const placed = new Set<Managed>();
  const waiting = new Map<Managed, Managed[]>();
  const place = (window: Managed): void => {
    placed.add(window);
    waiting.get(window)?.forEach(place);
  };
  for (const window of model.stack.toSorted((a, b) => layers.indexOf(a.layer) - layers.indexOf(b.layer))) {
    const parent = parentOf(model, window);
    if (!parent || placed.has(parent)) place(window);
    else waiting.set(parent, [...(waiting.get(parent) ?? []), window]);
  }
  model.stack = [...placed];
}

function insert(model: Model, windows: Managed[], position: (others: Managed[]) => number): void {
  const others = model.stack.filter((it) => !windows.includes(it));
  model.stack = others.toSpliced(position(others), 0, ...windows);
}

/** Brings the whole family up, and within it the window's own branch. */
export function raise(model: Model, window: Managed): void {
  const lineage = new Set(lineageOf(model, window));
  const kinship = new Map(model.stack.map((it) => [it, lineageOf(model, it).filter((one) => lineage.has(one)).length]));
  model.stack = model.stack.toSorted((a, b) => (kinship.get(a) ?? 0) - (kinship.get(b) ?? 0));
}

export function stackBeside(model: Model, window: Managed, place: 'above' | 'below', sibling: Managed): void {
  const family = familyOf(model, window);
  if (!sibling.mapped || family.includes(sibling)) return;
  insert(model, family, (others) => others.indexOf(sibling) + (place === 'above' ? 1 : 0));
}

export const stackingHandlers = {
  restack(model, { id, place, sibling }) {
    const window = windowOf(model, id);
    if (sibling !== undefined) stackBeside(model, window, place, windowOf(model, sibling));
    else if (place === 'above') raise(model, window);
    else insert(model, familyOf(model, rootOf(model, window)), () => 0);
  },
} satisfies Partial<Handlers>;
