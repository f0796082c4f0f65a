import { expect, test } from 'vitest';
import { Stage, maximized } from './testing/stage.ts';

function twoOutputs() {
  const stage = new Stage();
  stage.run('set-outputs', { outputs: [{ name: 'Virtual-1' }, { name: 'Side', width: 1000, height: 800, scale: 2 }] });
  return stage;
}

test('a new output goes to the right, with a mode that follows from size and scale', () => {
  expect(twoOutputs().desktop.output('Side')).toMatchObject({
    x: 1920,
    mode: { width: 2000, height: 1600 },
    primary: false,
  });
});

test('what was read can be written back, with or without changes', () => {
  const stage = twoOutputs();
  stage.run('fit-output', { output: 'Virtual-1', width: 1367, height: 769, scale: 1.5 });
  const { outputs } = stage.state;

  stage.run('set-outputs', { outputs });
  expect(stage.state.outputs).toBe(outputs);

  stage.run('set-outputs', { outputs: [outputs[0], { ...outputs[1], scale: 1.25, primary: true }] });
  expect(stage.state.outputs).toMatchObject([{ primary: false }, { scale: 1.25, width: 1600, primary: true }]);
});

test.each([
  ['Virtual-1 and Side overlap', [{ name: 'Virtual-1' }, { name: 'Side', x: 1919 }]],
  ['At least one output must be enabled', [{ name: 'Virtual-1', enabled: false }]],
  ['Side is too large at 10000×1600', [{ name: 'Side', width: 5000 }]],
  ['Two outputs are named Side', [{ name: 'Side' }, { name: 'Side', y: 5000 }]],
])('a layout is refused whole: %s', (reason, outputs) => {
  const stage = twoOutputs();
  const before = stage.state;

  expect(() => stage.run('set-outputs', { outputs })).toThrow(reason);
  expect(stage.state).toBe(before);
});

test('when a viewer resizes one of two outputs, the other and its windows make room', () => {
  const stage = twoOutputs();
  const id = stage.open({ output: 'Side', position: { x: 2000, y: 100 } });

  stage.run('fit-output', { output: 'Virtual-1', width: 2560, height: 1440, scale: 1 });

  expect(stage.desktop.output('Side').x).toBe(2560);
  expect(stage.window(id)).toMatchObject({ x: 2640, output: 'Side' });
});

test('windows on an output that goes away move to one that remains', () => {
  const stage = twoOutputs();
  const floating = stage.open({ output: 'Side', position: { x: 2000, y: 100 } });
  const large = stage.open({ output: 'Side', states: maximized() });

  stage.run('set-outputs', { outputs: [{ name: 'Virtual-1' }] });

  expect(stage.window(floating)).toMatchObject({ x: 80, y: 100, output: 'Virtual-1' });
  expect(stage.window(large)).toMatchObject({ x: 0, width: 1920 });
});

test('an output whose size was chosen no longer follows a viewer', () => {
  const stage = new Stage();
  stage.run('set-outputs', { outputs: [{ ...stage.state.outputs[0], width: 1024, height: 768 }] });

  stage.run('fit-output', { output: 'Virtual-1', width: 800, height: 600, scale: 1 });

  expect(stage.state.outputs[0]).toMatchObject({ width: 1024, followsViewer: false });
});

test('an output has the same identity in every run, and a well-formed EDID', () => {
  const { uuid, edid } = twoOutputs().desktop.output('Side');
  const bytes = Buffer.from(edid, 'base64');

  expect(uuid).toBe(twoOutputs().desktop.output('Side').uuid);
  expect(uuid).toMatch(/^[0-9a-f]{8}-[0-9a-f]{4}-8[0-9a-f]{3}-8[0-9a-f]{3}-[0-9a-f]{12}$/);
  expect(bytes).toHaveLength(128);
  expect(bytes.reduce((sum, byte) => sum + byte) % 256).toBe(0);
});
