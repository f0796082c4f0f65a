<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import Minus from '@lucide/svelte/icons/minus';
  import Square from '@lucide/svelte/icons/square';
  import X from '@lucide/svelte/icons/x';
  import type { UserCommand } from '../../../protocols/desktop/command.ts';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import type { Icon } from '../../ui/icon.ts';
  import { anchorAt, anchorOf } from '../../ui/placement.ts';
  import WindowIcon from '../../ui/WindowIcon.svelte';
  import { isMaximized, setMaximized, titleOf } from '../../ui/windows.ts';
  import { getShell } from '../shell.svelte.ts';

  const { window, movable }: { window: Window; movable: boolean } = $props();
  const shell = getShell();

  const manages = $derived(shell.can('manage') && !shell.screen.bare);
  const maximized = $derived(isMaximized(window));
  const onBar = ({ target }: Event): boolean => target instanceof Element && !target.closest('button');

  function onpointerdown(event: PointerEvent): void {
    if (event.button === 0 && onBar(event) && movable && window.can.move) shell.drag().grip(window, null, event);
  }

  function ondblclick(event: MouseEvent): void {
    if (onBar(event) && manages && window.can.maximize) shell.run(setMaximized(window.id, !maximized));
  }

  function oncontextmenu(event: MouseEvent): void {
    event.preventDefault();
    shell.openWindowMenu(window.id, anchorAt(event));
  }
</script>

<!-- The keyboard reaches all of this through the window menu, so the buttons are no tab stops. -->
{#snippet control(label: string, Glyph: Icon, size: number, command: UserCommand)}
  <button class={command.type} tabindex="-1" aria-label={label} title={label} onclick={() => shell.run(command)}>
    <span><Glyph {size} strokeWidth={1.5} absoluteStrokeWidth /></span>
  </button>
{/snippet}

<div
  class={['title-bar', { active: window.active, urgent: window.demandsAttention }]}
  role="presentation"
  style:height="{window.frame.top}px"
  {onpointerdown}
  {ondblclick}
  {oncontextmenu}
>
  <div class="side">
    {#if manages}
      <button
        tabindex="-1"
        aria-label="Window menu"
        onclick={(event) => shell.openWindowMenu(window.id, anchorOf(event))}
      >
        <WindowIcon connection={shell.connection} {window} size={18} />
      </button>
    {/if}
  </div>
  <span class="title truncate" dir="auto">{titleOf(window)}</span>
  <div class="side end">
    {#if manages && window.can.minimize}
      {@render control('Minimise', Minus, 13, { type: 'set-states', id: window.id, states: { minimized: true } })}
    {/if}
    {#if manages && window.can.maximize}
      {@render control(
        maximized ? 'Restore' : 'Maximise',
        maximized ? Copy : Square,
        11,
        setMaximized(window.id, !maximized),
      )}
    {/if}
    {#if movable && window.can.close}
      {@render control('Close', X, 14, { type: 'close', id: window.id })}
    {/if}
  </div>
</div>

<style>
  .title-bar {
    position: relative;
    display: flex;
    align-items: center;
    padding: 0 4px;
    overflow: hidden;
    border-radius: inherit;
    background: light-dark(#f8f9fb, #23262c);
    color: var(--text-muted);
    font-size: 13px;
    font-weight: 600;
    pointer-events: auto;
    touch-action: none;
  }
  .active {
    background: light-dark(#e7e9ee, #32363e);
    color: var(--text);
  }
  .urgent {
    color: var(--warning-text);
  }
  .side {
    display: flex;
    flex: 1 0 0;
    height: 100%;
  }
  .end {
    justify-content: flex-end;
  }
  .title {
    padding: 0 6px;
  }
  button {
    display: grid;
    flex: none;
    place-items: center;
    width: calc(var(--control-height) - 4px);
  }
  button span {
    display: grid;
    place-items: center;
    width: 22px;
    height: 22px;
    border-radius: 50%;
  }
  .active button span {
    background: var(--fill);
  }
  .title-bar button:hover span {
    background: var(--fill-strong);
  }
  .title-bar .close:hover span {
    background: var(--danger);
    color: var(--on-accent);
  }
</style>
