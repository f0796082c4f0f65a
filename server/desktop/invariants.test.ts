import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WaypaneError } from '../../protocols/common/errors.ts';
import { grow, overlaps } from '../../protocols/common/geometry.ts';
import { UserCommand } from '../../protocols/desktop/command.ts';
import { applyPatch, diff } from '../../protocols/desktop/patch.ts';
import { Edge, PublicWindowType, WindowStates } from '../../protocols/desktop/window.ts';
import { runs } from '../../scripts/lib/seed.js';
import { layers } from './stacking.ts';
import { Stage, maximized } from './testing/stage.ts';

const wordOf = (schema) => fc.constantFrom(...schema.anyOf.map((it) => it.const));
const some = (fields) => fc.record(fields, { requiredKeys: [] });
const id = fc.integer({ min: 1, max: 7 });
const flag = fc.boolean();
const coordinate = fc.integer({ min: -3000, max: 5000 });
const length = fc.integer({ min: 1, max: 2500 });
const size = fc.record({ width: length, height: length });
const workspace = fc.nat(4);
const output = fc.constantFrom('Virtual-1', 'B', 'C');
const edge = fc.option(wordOf(Edge));
const states = fc.dictionary(fc.constantFrom(...Object.keys(WindowStates.properties)), flag, { maxKeys: 3 });
const traits = some({
  type: fc.oneof(
    fc.constantFrom('normal', 'dialog'),
    fc.constantFrom('lock', ...PublicWindowType.anyOf.map((it) => it.const)),
  ),
  parent: id,
  modal: flag,
  decorated: flag,
  focus: fc.constantFrom('normal', 'normal', 'on-click', 'never', 'exclusive'),
});
const dock = fc.record({
  fixedLayer: fc.constant('dock'),
  strut: fc.record({ top: fc.nat(900), right: fc.nat(90), bottom: fc.nat(90), left: fc.nat(90) }),
});
const outputSetting = fc.record(
  { name: output, y: fc.nat(1500), width: length, scale: fc.constantFrom(1, 1.25, 2), enabled: flag, primary: flag },
  { requiredKeys: ['name'] },
);

const fields = {
  activate: { id },
  restack: { id, place: fc.constantFrom('above', 'below'), sibling: fc.option(id, { nil: undefined }) },
  move: { id, x: coordinate, y: coordinate },
  resize: { id, width: length, height: length, edge: wordOf(Edge) },
  'begin-interaction': { id, edge },
  'end-interaction': { cancel: flag },
  'set-states': { id, states },
  tile: { id, tile: edge },
  'set-opacity': { id, opacity: fc.constantFrom(0, 0.5, 1) },
  'send-to-workspace': { id, workspace },
  'send-to-output': { id, output },
  close: { id },
  kill: { id },
  'switch-workspace': { workspace },
  'step-workspace': { direction: fc.constantFrom('next', 'left', 'down'), carry: fc.option(id, { nil: undefined }) },
  'set-workspaces': { count: fc.integer({ min: 1, max: 6 }), rows: fc.integer({ min: 1, max: 3 }), wrap: flag },
  'add-workspace': { workspace },
  'remove-workspace': { workspace },
  'show-desktop': { showing: flag },
  'set-outputs': { outputs: fc.uniqueArray(outputSetting, { selector: (it) => it.name, maxLength: 3 }) },
  'set-power': { mode: fc.constantFrom('on', 'off') },
  'set-traits': { id, traits },
  'commit-window': { id, size, shape: fc.constant({}), settled: flag },
  'remove-window': { id },
  'request-activation': { id },
  'user-acted': { typing: flag },
  'expect-activation': {},
  'set-locked': { locked: flag },
  'fit-output': { output, width: length, height: length, scale: fc.constantFrom(1, 1.5) },
};

const opening = fc.record({ type: fc.constant('open'), traits: fc.oneof(traits, traits, traits, dock), states });
const command = fc.oneof(
  { arbitrary: opening, weight: 3 },
  { arbitrary: fc.record({ type: fc.constant('set-states'), ...fields['set-states'] }), weight: 4 },
  ...Object.entries(fields).map(([type, rest]) => ({
    arbitrary: fc.record({ type: fc.constant(type), ...rest }),
    weight: 1,
  })),
);
const story = fc
  .tuple(fc.array(opening, { minLength: 2, maxLength: 5 }), fc.array(command, { maxLength: 50, size: 'max' }))
  .map((parts) => parts.flat());

function play(stage, { type, ...rest }) {
  const before = stage.state;
  try {
    if (type === 'open') stage.open({ ...rest.traits, states: rest.states });
    else stage.run(type, rest);
  } catch (error) {
    if (!(error instanceof WaypaneError)) throw error;
    stage.run('end-launch', { id: 'none' });
    expect(stage.state, 'a refused command changes nothing').toBe(before);
  }
}

function check(rule, holds) {
  if (!holds) throw new Error(`broken: ${rule}`);
}

function checkInvariants({ windows, active, outputs, workspaces, interaction, locked, kiosk }) {
  const enabled = outputs.filter((it) => it.enabled);
  const find = (wanted) => windows.find((it) => it.id === wanted);
  check('focus is on a visible window', active === null || (find(active).visible && find(active).focus !== 'never'));
  check('the current workspace exists', workspaces.list[workspaces.current]);
  check('one enabled output is primary', outputs.filter((it) => it.primary && it.enabled).length === 1);
  check(
    'outputs do not overlap',
    enabled.every((a) => enabled.every((b) => a === b || !overlaps(a, b))),
  );
  check('only a visible window is dragged', !interaction || find(interaction.id).visible);
  windows.forEach((window, index) => {
    const parent = find(window.parent);
    const takesKeys = window.visible && window.focus === 'normal' && window.can.move;
    check('one window is active', window.active === (window.id === active));
    check('the keyboard goes somewhere if it can', !takesKeys || active !== null);
    check('layers are in order', !index || layers.indexOf(windows[index - 1].layer) <= layers.indexOf(window.layer));
    check('transients are above their parents', !parent || windows.indexOf(parent) < index);
    check('transients hide with their parents', !parent?.minimized || !window.visible);
    check('a window is on a workspace', workspaces.list[window.workspace]);
    check(
      'a window is on an enabled output',
      enabled.some(({ name }) => name === window.output),
    );
    check('no window is lost', !window.can.move || enabled.some((it) => overlaps(it, grow(window, window.frame))));
    check('the lock hides everything else', !locked || !window.visible || window.type === 'lock');
    check('a kiosk minimises nothing', !kiosk || !window.minimized);
  });
}

test('the stories use every command that a user has', () => {
  expect(Object.keys(fields)).toEqual(expect.arrayContaining(UserCommand.anyOf.map((it) => it.properties.type.const)));
});

test('any sequence of commands keeps the invariants, and a viewer in step', () => {
  fc.assert(
    fc.property(story, fc.nat(4), (commands, mode) => {
      const stage = new Stage({ kiosk: mode === 4 });
      let mirrored = stage.state;
      stage.desktop.on('change', (state, before) => {
        mirrored = applyPatch(mirrored, JSON.parse(JSON.stringify(diff(before, state))));
      });
      for (const next of commands) {
        play(stage, next);
        checkInvariants(stage.state);
      }
      expect(JSON.stringify(mirrored.windows)).toBe(JSON.stringify(stage.state.windows));
      expect(mirrored).toEqual(JSON.parse(JSON.stringify(stage.state)));
    }),
    { numRuns: runs(500) },
  );
});

test('restore undoes maximise and full screen, whatever came before', () => {
  const pinning = fc.constantFrom(maximized(), { maximizedVertically: true }, { fullscreen: true });
  fc.assert(
    fc.property(story, fc.array(pinning, { minLength: 1, maxLength: 3 }), (commands, pinnings) => {
      const stage = new Stage();
      for (const next of commands) play(stage, next);
      stage.run('end-interaction');
      const window = stage.state.windows.find((it) => it.can.resize);
      fc.pre(window !== undefined);
      stage.run('tile', { id: window.id, tile: null });
      const before = stage.rect(window.id);

      for (const states of pinnings) stage.set(window.id, states);
      stage.set(window.id, { ...maximized(false), fullscreen: false });

      expect(stage.rect(window.id)).toEqual(before);
    }),
  );
});
