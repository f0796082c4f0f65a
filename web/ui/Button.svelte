<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'plain' | 'primary' | 'danger' | 'flat';
    icon?: Icon;
    /** Names a button that shows only its icon. */
    label?: string;
  }

  const { variant = 'plain', icon: Glyph, label, children, ...rest }: Props = $props();
</script>

<button type="button" class={[variant, { square: !children }]} aria-label={label} title={label} {...rest}>
  {#if Glyph}<Glyph size={children ? 16 : 18} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    display: inline-flex;
    flex: none;
    gap: 7px;
    align-items: center;
    justify-content: center;
    max-width: 100%;
    height: var(--control-height);
    padding: 0 14px;
    border-radius: var(--radius);
    background: var(--fill);
    font-weight: 500;
    white-space: nowrap;
    transition: background var(--quick);
  }
  .square {
    width: var(--control-height);
    padding: 0;
  }
  .flat {
    background: none;
  }
  button:hover:enabled,
  button[aria-expanded='true'] {
    background: var(--fill-hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-wash);
    color: var(--accent-text);
  }
  .primary,
  .danger {
    background: var(--tone);
    color: var(--on-accent);
    outline-offset: 2px;
  }
  .primary {
    --tone: var(--accent);
  }
  .danger {
    --tone: var(--danger);
  }
  button:is(.primary, .danger):hover:enabled {
    background: color-mix(in srgb, var(--tone) 86%, black);
  }
  button:disabled {
    opacity: 0.45;
  }
</style>
