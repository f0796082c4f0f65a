<script lang="ts">
  import type { Window } from '../../../protocols/desktop/window.ts';
  import { anchorOf } from '../../ui/placement.ts';
  import WindowIcon from '../../ui/WindowIcon.svelte';
  import { titleOf } from '../../ui/windows.ts';
  import { getShell } from '../shell.svelte.ts';
  import { carry } from './carrying.ts';

  interface Props {
    window: Window;
    /** It, or a dialog of its own, has the keyboard. */
    active: boolean;
    /** The pointer or the focus came to rest on the button, or with null left it. */
    onpeek: (button: HTMLElement | null) => void;
  }

  const { window, active, onpeek }: Props = $props();
  const shell = getShell();
  const { id, taskStyle } = $derived(window);
  const manages = $derived(shell.can('manage'));

  /** Scrolls the list alone: `scrollIntoView` would also pan a page that a phone has zoomed into. */
  function keepInView(button: HTMLElement): void {
    const list = button.closest('ul');
    const [room, box] = [list?.getBoundingClientRect(), button.getBoundingClientRect()];
    if (room) list?.scrollBy(Math.min(0, box.left - room.left) + Math.max(0, box.right - room.right), 0);
  }

  function onclick(): void {
    onpeek(null);
    if (!manages) return;
    shell.run(
      active && window.can.minimize
        ? { type: 'set-states', id, states: { minimized: true } }
        : { type: 'activate', id },
    );
    shell.input().focus();
  }

  /** A press must focus the button, or it could not be dragged. Only the keyboard may leave the focus there. */
  function returnKeyboard({ currentTarget }: { currentTarget: Element }): void {
    if (!currentTarget.matches(':focus-visible')) shell.input().focus();
  }

  function oncontextmenu(event: MouseEvent & { currentTarget: Element }): void {
    event.preventDefault();
    returnKeyboard(event);
    onpeek(null);
    shell.openWindowMenu(id, anchorOf(event));
  }
</script>

<button
  class={['task', { active, minimized: window.minimized, urgent: window.demandsAttention }]}
  data-task-id={id}
  aria-label={titleOf(window) + (window.demandsAttention ? ', needs attention' : '')}
  aria-pressed={active}
  draggable={manages}
  {onclick}
  {oncontextmenu}
  onauxclick={({ button }) => button === 1 && manages && shell.run({ type: 'close', id })}
  ondragstart={(event) => carry(event, id)}
  ondragend={returnKeyboard}
  onpointerup={returnKeyboard}
  onpointerenter={({ pointerType, currentTarget }) => pointerType !== 'touch' && onpeek(currentTarget)}
  onpointerleave={() => onpeek(null)}
  onfocus={({ currentTarget }) => currentTarget.matches(':focus-visible') && onpeek(currentTarget)}
  onblur={() => onpeek(null)}
  {@attach active && keepInView}
>
  <WindowIcon connection={shell.connection} {window} size={22} />
  <span
    class="label truncate"
    dir="auto"
    style:color={taskStyle.color}
    style:font-weight={taskStyle.bold ? 'bold' : undefined}
    style:font-style={taskStyle.italic ? 'italic' : undefined}
  >
    {titleOf(window)}
  </span>
</button>

<style>
  button {
    position: relative;
    background: var(--fill);
  }
  button:hover {
    background: var(--fill-hover);
  }
  .minimized {
    background: none;
    color: var(--text-muted);
  }
  .active,
  .active:hover {
    background: light-dark(#fff, #3b404a);
  }
  .urgent {
    background: color-mix(in srgb, #f5a623 30%, transparent);
  }
  :is(.active, .urgent)::after {
    position: absolute;
    inset: auto 10px 0;
    height: 2px;
    border-radius: 2px 2px 0 0;
    background: var(--accent-text);
    content: '';
  }
  .urgent::after {
    background: var(--warning-text);
  }
</style>
