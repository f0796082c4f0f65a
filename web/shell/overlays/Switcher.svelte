<!-- @component Open for as long as the modifier of its shortcut is held; letting go switches to the chosen window. -->
<script lang="ts">
  import type { Window } from '../../../protocols/desktop/window.ts';
  import { modal } from '../../ui/modal.ts';
  import Thumbnail from '../../ui/Thumbnail.svelte';
  import WindowIcon from '../../ui/WindowIcon.svelte';
  import { titleOf } from '../../ui/windows.ts';
  import { getShell } from '../shell.svelte.ts';
  import { stepTo, switchable } from './switching.ts';

  const { steps }: { steps: number } = $props();
  const shell = getShell();

  const windows = $derived(switchable(shell.state));
  const chosen = $derived(stepTo(windows, steps));

  function switchTo(window: Window | undefined): void {
    if (window) shell.run({ type: 'activate', id: window.id });
    shell.dismiss();
  }

  /** While capturing, or the shortcut would also go to the server and step a second time. */
  function onkeydowncapture(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    if (['Shift', 'Control', 'Alt', 'Meta'].includes(key)) return;
    event.preventDefault();
    if (key === 'Escape') shell.dismiss();
    else if (key === 'Enter') switchTo(chosen);
    // Any other key steps on, so this need not know which one the shortcut uses.
    else
      shell.open({ kind: 'switcher', steps: steps + (shiftKey || key === 'ArrowLeft' || key === 'ArrowUp' ? -1 : 1) });
  }

  function onkeyup({ altKey, ctrlKey, metaKey }: KeyboardEvent): void {
    if (!altKey && !ctrlKey && !metaKey) switchTo(chosen);
  }
</script>

<svelte:window onblur={shell.dismiss} />

<dialog aria-label="Switch windows" {onkeydowncapture} {onkeyup} {@attach modal(shell.dismiss)}>
  {#each windows as window (window.id)}
    <button
      aria-current={window.id === chosen?.id}
      onclick={() => switchTo(window)}
      {@attach window.id === chosen?.id && ((button) => queueMicrotask(() => button.focus()))}
    >
      <Thumbnail streams={shell.streams} {window} />
      <span class="name">
        <WindowIcon connection={shell.connection} {window} size={18} /><span class="truncate">{titleOf(window)}</span>
      </span>
    </button>
  {/each}
</dialog>

<style>
  dialog {
    flex-wrap: wrap;
    gap: 4px;
    justify-content: center;
    max-width: min(1220px, 100vw - 16px);
    padding: 10px;
    border: 0;
    border-radius: calc(var(--radius-large) + 6px);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow-raised);
  }
  dialog[open] {
    display: flex;
  }
  dialog::backdrop {
    background: none;
  }
  button {
    display: flex;
    flex-direction: column;
    gap: 10px;
    align-items: center;
    width: min(236px, 44vw);
    aspect-ratio: 5 / 4;
    padding: 12px 12px 10px;
    border-radius: var(--radius-large);
  }
  button:hover {
    background: var(--fill);
  }
  button[aria-current='true'] {
    outline: 2px solid var(--accent-text);
    outline-offset: -2px;
    background: var(--accent-wash);
  }
  .name {
    display: flex;
    gap: 8px;
    align-items: center;
    max-width: 100%;
  }
</style>
