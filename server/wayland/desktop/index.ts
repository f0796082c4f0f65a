import type { Idle } from '../../input/idle.ts';
import type { Pictures } from '../../stream/picture.ts';
import { activationFeedback } from '../kde/activation-feedback.ts';
import { dpms } from '../kde/dpms.ts';
import { kdeIdle } from '../kde/idle.ts';
import { outputManagementV2 } from '../kde/output-management-v2.ts';
import { outputManagement } from '../kde/output-management.ts';
import { outputOrder } from '../kde/output-order.ts';
import { virtualDesktops } from '../kde/virtual-desktop.ts';
import { windowManagement } from '../kde/window-management.ts';
import type { ShellContext } from '../shell/context.ts';
import { foreignToplevel } from '../wlr/foreign-toplevel.ts';
import { wlrOutputManagement } from '../wlr/output-management.ts';
import { outputPower } from '../wlr/output-power.ts';
import { screencopy } from '../wlr/screencopy.ts';
import { follow } from './follow.ts';
import { idleInhibit } from './idle-inhibit.ts';
import { idleNotify } from './idle-notify.ts';
import { TaskRects } from './task-rects.ts';
import { xdgActivation } from './xdg-activation.ts';
import { xdgForeign } from './xdg-foreign.ts';

/** Adds the globals that concern the desktop as a whole, or tie the windows of different clients together. */
export function addDesktopProtocols(context: ShellContext & { pictures: Pictures; idle: Idle }): void {
  const { display, desktop, outputs, views, pictures, idle } = context;

  xdgActivation(context);
  xdgForeign(context);

  idleInhibit(display, desktop, views, idle);
  idleNotify(display, idle);
  kdeIdle(display, idle);

  const taskRects = new TaskRects(desktop, views);
  display.own(follow(desktop, 'windows', () => taskRects.refresh()));
  windowManagement(display, desktop, taskRects);
  activationFeedback(display, desktop);
  virtualDesktops(display, desktop);
  foreignToplevel(display, { desktop, outputs, taskRects });

  outputManagement(display, desktop);
  outputManagementV2(display, desktop);
  outputOrder(display, desktop);
  wlrOutputManagement(display, desktop);
  dpms(display, desktop);
  outputPower(display, desktop);
  screencopy(display, desktop, pictures);
}
