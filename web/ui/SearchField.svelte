<!-- @component A search field. Inside a dialog it takes whatever is typed, wherever the focus is. -->
<script lang="ts">
  import Search from '@lucide/svelte/icons/search';

  let { label, value = $bindable(), onenter }: { label: string; value: string; onenter?: () => void } = $props();

  function catchTyping(field: HTMLInputElement) {
    const dialog = field.closest('dialog');
    const redirect = ({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): void => {
      if ((/^\S$/u.test(key) || key === 'Backspace') && !ctrlKey && !altKey && !metaKey) field.focus();
    };
    dialog?.addEventListener('keydown', redirect);
    return () => dialog?.removeEventListener('keydown', redirect);
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    onenter?.();
  }
</script>

<label>
  <Search size={16} />
  <input
    type="search"
    aria-label={label}
    placeholder={label}
    autocomplete="off"
    autocapitalize="off"
    spellcheck="false"
    bind:value
    {onkeydown}
    {@attach catchTyping}
  />
</label>

<style>
  label {
    position: relative;
    display: flex;
    align-items: center;
  }
  label > :global(svg) {
    position: absolute;
    left: 12px;
    color: var(--text-muted);
  }
  label input {
    flex: 1;
    height: calc(var(--control-height) + 4px);
    padding-left: 36px;
    border-color: var(--line);
    background: var(--background);
  }
</style>
