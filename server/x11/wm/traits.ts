// Turns a client's hints into the model's traits.
import type { ViewId, Window, WindowTraits } from '../../../protocols/desktop/window.ts';
import { none } from '../protocol/x-server.ts';
import type { Context } from './context.ts';
import { type Hints, isFramedType } from './hints.ts';
import type { ManagedWindow } from './managed-window.ts';
import { rootSize, strutOn } from './struts.ts';

/** A transient that names no window of its own belongs to the member of its group that the user was last in. */
function parentOf(
  { x, desktop, clients }: Context,
  { transientFor, group, type }: Hints,
  modal = false,
): ViewId | null {
  const named = clients.byXid.get(transientFor ?? none);
  if (named) return named.id;
  const isForGroup =
    transientFor === null
      ? modal || type === 'dialog' || type === 'utility'
      : [none, x.root, group].includes(transientFor);
  if (!isForGroup || group === none) return null;
  const leads = (client?: ManagedWindow): boolean =>
    client?.hints.group === group &&
    client.hints.type === 'normal' &&
    client.hints.transientFor === null &&
    !client.window.modal;
  return desktop.state.focusOrder.find((id) => leads(clients.byView.get(id))) ?? null;
}

function focusOf({ acceptsFocus, protocols, type }: Hints): WindowTraits['focus'] {
  if (!acceptsFocus && !protocols.includes('WM_TAKE_FOCUS')) return 'never';
  return isFramedType(type) ? 'normal' : 'on-click';
}

export function traitsOf(context: Context, hints: Hints, window: Window | undefined): Partial<WindowTraits> {
  const { title, appId, role, pid, type, decorated, forbids, size, shadow } = hints;
  const { outputs } = context.desktop.state;
  const output = window && context.desktop.output(window.output);
  const withoutShadow = ({ width, height }: typeof size.min) => ({
    width: width && Math.max(1, width - shadow.left - shadow.right),
    height: height && Math.max(1, height - shadow.top - shadow.bottom),
  });
  return {
    ...{ backend: 'x11', title, appId, role, pid, type, decorated, forbids },
    parent: parentOf(context, hints, window?.modal),
    focus: focusOf(hints),
    minSize: withoutShadow(size.min),
    maxSize: withoutShadow(size.max),
    strut: output ? strutOn(output, rootSize(outputs), hints.strut) : null,
  };
}
