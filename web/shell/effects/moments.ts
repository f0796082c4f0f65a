import { type Point, translate } from '../../../protocols/common/geometry.ts';
import type { Workspaces } from '../../../protocols/desktop/state.ts';
import type { Window } from '../../../protocols/desktop/window.ts';
import { columnsOf } from '../../../protocols/desktop/workspace-grid.ts';
import { toDesktop } from '../../viewer/framing.ts';
import type { Shell } from '../shell.svelte.ts';
import type { Moments } from './api.ts';
import { viewOfWindow } from './view.ts';

/** However long an effect would like to take, the window goes after this many milliseconds. */
const longest = 2000;

export type Moment = keyof Moments;

/** Lets the effects animate a moment in the life of a window. */
export function play(shell: Shell, moment: Moment, element: HTMLElement, window: Window): Animation[] {
  if (shell.screen.bare || document.hidden || matchMedia('(prefers-reduced-motion: reduce)').matches) return [];
  const subject = { element, view: viewOfWindow(window) };
  const effects = shell.effects();
  switch (moment) {
    case 'open':
    case 'close':
      return effects.animate(moment, subject);
    case 'minimize':
    case 'restore':
      return effects.animate(moment, { ...subject, target: taskOf(shell, window) });
    case 'leave':
      return effects.animate(moment, {
        ...subject,
        offset: offsetOf(shell, shell.state.workspaces.current, window.workspace),
      });
    case 'enter':
      return effects.animate(moment, {
        ...subject,
        offset: offsetOf(shell, shell.previousWorkspace, window.workspace),
      });
  }
}

export const durationOf = (animations: readonly Animation[]): number =>
  Math.min(longest, Math.max(0, ...animations.map(({ effect }) => Number(effect?.getComputedTiming().endTime ?? 0))));

/** The window's button in a client's panel or in ours, from the corner of its frame. */
function taskOf({ screen }: Shell, window: Window): Moments['minimize']['target'] {
  const button = document.querySelector(`[data-task-id="${window.id}"]`)?.getBoundingClientRect();
  const { x, y, width, height } = button ?? { x: innerWidth / 2, y: innerHeight, width: 1, height: 1 };
  const { zoom } = screen.framing;
  const rect = window.taskRect ?? {
    ...toDesktop(screen.framing, { x, y }),
    width: width / zoom,
    height: height / zoom,
  };
  return translate(rect, { x: window.frame.left - window.x, y: window.frame.top - window.y });
}

function offsetOf({ state, screen }: Shell, from: number, to: number): Point {
  const { x, y } = directionBetween(state.workspaces, from, to);
  return { x: x * screen.output.width, y: y * screen.output.height };
}

function directionBetween(workspaces: Workspaces, from: number, to: number): Point {
  const columns = columnsOf(workspaces);
  return {
    x: Math.sign((to % columns) - (from % columns)),
    y: Math.sign(Math.floor(to / columns) - Math.floor(from / columns)),
  };
}
