<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import type { Rect } from '../../protocols/common/geometry.ts';
  import { arrowKeys } from './arrows.ts';
  import type { MenuGroups, MenuItem } from './menu.ts';
  import Popover from './Popover.svelte';

  interface Props {
    label: string;
    anchor: Rect;
    groups: MenuGroups;
    onclose: () => void;
  }

  const { label, anchor, groups, onclose }: Props = $props();

  // A submenu takes the menu's place, which also suits a finger and a narrow screen.
  let entered = $state.raw<MenuItem>();
  const shown = $derived(
    (entered?.submenu ?? groups).map((group) => group.filter((item) => item !== false)).filter(({ length }) => length),
  );

  function choose(item: MenuItem): void {
    if (item.submenu) entered = item;
    else {
      onclose();
      item.run?.();
    }
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const { key, target } = event;
    if (key === 'ArrowLeft') entered = undefined;
    else if (key !== 'ArrowRight') arrowKeys(event);
    else if (target instanceof HTMLElement && target.ariaHasPopup) target.click();
  }
</script>

<Popover {label} {anchor} {onclose}>
  {#key entered}
    <div
      role="menu"
      aria-label={entered?.label ?? label}
      tabindex="-1"
      {onkeydown}
      {@attach (menu) => queueMicrotask(() => menu.querySelector<HTMLElement>('button:enabled')?.focus())}
    >
      {#if entered}
        <button role="menuitem" class="back" onclick={() => (entered = undefined)}>
          <ChevronLeft size={16} />{entered.label}
        </button>
      {/if}
      {#each shown as group, index (index)}
        {#if index > 0 || entered}<hr />{/if}
        {#each group as item, position (position)}
          <button
            role={item.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
            class:danger={item.danger}
            aria-checked={item.checked}
            aria-haspopup={item.submenu && 'menu'}
            disabled={item.disabled}
            onclick={() => choose(item)}
          >
            <span class="truncate">{item.label}</span>
            {#if item.submenu}<ChevronRight size={16} />{:else if item.checked}<Check size={16} />{/if}
          </button>
        {/each}
      {/each}
    </div>
  {/key}
</Popover>

<style>
  div {
    min-width: 230px;
    max-width: 340px;
    padding: 6px;
    overflow-y: auto;
  }
  button {
    display: flex;
    gap: 10px;
    align-items: center;
    width: 100%;
    height: calc(var(--control-height) - 2px);
    padding: 0 10px;
    border-radius: var(--radius);
    text-align: start;
  }
  button:hover:enabled,
  button:focus-visible {
    background: var(--fill-hover);
  }
  button:disabled {
    opacity: 0.45;
  }
  span {
    flex: 1;
  }
  .back {
    font-weight: 600;
  }
  .danger {
    color: var(--danger-text);
  }
  hr {
    margin: 5px 4px;
    border: 0;
    border-top: 1px solid var(--line);
  }
</style>
