<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import { modal } from './modal.ts';

  interface Props {
    title: string;
    width?: number;
    /** Keeps the dialog still while its content changes. */
    height?: number;
    onclose: () => void;
    children: Snippet;
    /** Stays in view between the title and the content. */
    toolbar?: Snippet;
    actions?: Snippet;
  }

  const { title, width = 440, height, onclose, children, toolbar, actions }: Props = $props();
</script>

<dialog
  aria-label={title}
  style:width="{width}px"
  style:height={height && `${height}px`}
  {@attach modal(() => onclose())}
>
  <div class="heading">
    <h2 class="truncate">{title}</h2>
    <Button variant="flat" icon={X} label="Close" onclick={onclose} />
  </div>
  {#if toolbar}<div class="toolbar">{@render toolbar()}</div>{/if}
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
  <div class="content" tabindex="0">{@render children()}</div>
  {#if actions}<div class="actions">{@render actions()}</div>{/if}
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 16px);
    max-height: calc(100dvh - 32px);
    padding: 0;
    border: 0;
    border-radius: var(--radius-large);
    background: var(--background);
    color: inherit;
    box-shadow: var(--shadow-raised);
    animation: appear var(--quick) var(--ease);
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog::backdrop {
    background: var(--scrim);
  }
  .heading {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 10px 10px 8px 20px;
  }
  h2 {
    font-size: var(--text-title);
    font-weight: 600;
  }
  .toolbar {
    padding: 0 20px 12px;
  }
  .content {
    flex: 1 1 auto;
    padding: 4px 20px 20px;
    overflow: auto;
  }
  .actions {
    display: flex;
    gap: 8px;
    justify-content: flex-end;
    padding: 0 20px 20px;
  }
  @keyframes appear {
    from {
      opacity: 0;
      scale: 0.97;
    }
  }
</style>
