<script lang="ts">
  interface Props {
    label: string;
    checked: boolean;
    disabled?: boolean;
    onchange: (checked: boolean) => void;
  }

  const { label, checked, disabled, onchange }: Props = $props();
</script>

<button
  type="button"
  role="switch"
  aria-label={label}
  aria-checked={checked}
  {disabled}
  onclick={() => onchange(!checked)}
></button>

<style>
  button {
    flex: none;
    width: 42px;
    height: 24px;
    padding: 3px;
    border-radius: 12px;
    outline-offset: 2px;
    background: var(--fill-strong);
    transition: background var(--quick);
  }
  button::before {
    display: block;
    width: 18px;
    height: 18px;
    border-radius: 50%;
    background: #fff;
    box-shadow: 0 1px 2px #0004;
    content: '';
    transition: translate var(--quick) var(--ease);
  }
  [aria-checked='true'] {
    background: var(--accent);
  }
  [aria-checked='true']::before {
    translate: 18px;
  }
  button:disabled {
    opacity: 0.45;
  }
</style>
