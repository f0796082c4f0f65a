import fc from 'fast-check';
import { expect, test } from 'vitest';
import { containsRect } from '../../../../protocols/common/geometry.ts';
import { placePopup } from './placement.ts';

const screen = { x: 0, y: 0, width: 800, height: 600 };
const allow = (...names) => {
  const adjustment = { flip: names.includes('flip'), slide: names.includes('slide'), resize: names.includes('resize') };
  return { x: adjustment, y: adjustment };
};

/** A menu that drops from the bottom left corner of a button. */
const menu = (x, y, changes = {}) => ({
  size: { width: 200, height: 300 },
  anchorRect: { x, y, width: 50, height: 20 },
  anchor: { x: -1, y: 1 },
  gravity: { x: 1, y: 1 },
  offset: { x: 0, y: 0 },
  adjust: allow(),
  reactive: false,
  ...changes,
});

test('a menu hangs where it was told, even off the screen, unless it allows an adjustment', () => {
  expect(placePopup(menu(700, 500), screen)).toEqual({ x: 700, y: 520, width: 200, height: 300 });
});

test('a menu flips to the other side of its button', () => {
  const rules = menu(700, 500, { adjust: allow('flip', 'slide') });
  expect(placePopup(rules, screen)).toEqual({ x: 550, y: 200, width: 200, height: 300 });
});

test('a menu that fits on neither side slides instead', () => {
  expect(placePopup(menu(0, 290, { adjust: allow('flip', 'slide') }), screen).y).toBe(300);
});

test('a menu taller than the screen is cut to it', () => {
  const rules = menu(0, 100, { size: { width: 200, height: 900 }, adjust: allow('slide', 'resize') });
  expect(placePopup(rules, screen)).toEqual({ x: 0, y: 0, width: 200, height: 600 });
});

test('with every adjustment, any popup ends up on the screen', () => {
  const position = fc.integer({ min: -2000, max: 2000 });
  const length = fc.integer({ min: 1, max: 2000 });
  const direction = fc.record({ x: fc.constantFrom(-1, 0, 1), y: fc.constantFrom(-1, 0, 1) });
  const rules = fc.record({
    size: fc.record({ width: length, height: length }),
    anchorRect: fc.record({ x: position, y: position, width: length, height: length }),
    anchor: direction,
    gravity: direction,
    offset: fc.record({ x: position, y: position }),
    adjust: fc.constant(allow('flip', 'slide', 'resize')),
  });
  fc.assert(fc.property(rules, (rules) => containsRect(screen, placePopup(rules, screen))));
});
