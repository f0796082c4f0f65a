// Outputs while they are being edited.
import { type Rect, boundsOf, rightOf, transformSize } from '../../../protocols/common/geometry.ts';
import type { Output, OutputSetting } from '../../../protocols/desktop/output.ts';

export type Draft = Pick<
  Output,
  'name' | 'x' | 'y' | 'mode' | 'scale' | 'transform' | 'enabled' | 'primary' | 'followsViewer'
>;

export function draftOf({ name, x, y, mode, scale, transform, enabled, primary, followsViewer }: Output): Draft {
  return { name, x, y, mode, scale, transform, enabled, primary, followsViewer };
}

/** An output that follows a viewer has no size of its own to set. */
export function settingOf({ mode, scale, ...rest }: Draft): OutputSetting {
  return rest.followsViewer ? rest : { ...rest, mode, scale };
}

export function extentOf({ x, y, mode, scale, transform }: Draft): Rect {
  const { width, height } = transformSize(mode, transform);
  return { x, y, width: Math.round(width / scale), height: Math.round(height / scale) };
}

const rightEdge = (drafts: readonly Draft[]): number =>
  rightOf(boundsOf(drafts.filter((it) => it.enabled).map(extentOf)));

export function withNewOutput(drafts: readonly Draft[]): Draft[] {
  let number = 1;
  while (drafts.some(({ name }) => name === `Virtual-${number}`)) number++;
  const mode = { width: 1920, height: 1080, refresh: 60 };
  const traits = { scale: 1, transform: 'normal', enabled: true, primary: false, followsViewer: false } as const;
  return [...drafts, { name: `Virtual-${number}`, x: rightEdge(drafts), y: 0, mode, ...traits }];
}

/** Changes one output. Those to its right and below it move along when it grows or shrinks. */
export function withChange(drafts: readonly Draft[], name: string, change: Partial<Draft>): Draft[] {
  const before = drafts.find((it) => it.name === name);
  if (!before) return [...drafts];
  const after = { ...before, ...change };
  const [was, is] = [extentOf(before), extentOf(after)];
  return drafts.map((draft) => {
    if (draft === before) return after;
    const isRight = draft.x >= was.x + was.width;
    const isBelow = !isRight && draft.y >= was.y + was.height;
    return {
      ...draft,
      x: draft.x + (isRight ? is.width - was.width : 0),
      y: draft.y + (isBelow ? is.height - was.height : 0),
      primary: draft.primary && !change.primary,
    };
  });
}
