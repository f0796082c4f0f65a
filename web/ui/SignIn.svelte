<script lang="ts">
  import Button from './Button.svelte';
  import Logo from './Logo.svelte';

  const { refusal, onsubmit }: { refusal: string | null; onsubmit: (token: string) => void } = $props();
  const id = $props.id();
  let token = $state('');

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    onsubmit(token);
  }
</script>

<form onsubmit={submit}>
  <Logo size={52} />
  <h2>Sign in to waypane</h2>
  <p class="muted">Open the link that <code>waypane serve</code> printed, or paste that link or its token here.</p>
  <input
    type="password"
    aria-label="Token"
    placeholder="Token or link"
    autocomplete="current-password"
    required
    aria-invalid={refusal !== null}
    aria-describedby={refusal && id}
    bind:value={token}
    {@attach (field) => field.focus()}
  />
  {#if refusal}<p {id} role="alert">
      {#each refusal.split('`') as part, index (index)}{#if index % 2}<code>{part}</code>{:else}{part}{/if}{/each}
    </p>{/if}
  <Button type="submit" variant="primary">Sign in</Button>
</form>

<style>
  form {
    --control-height: 40px;
    display: grid;
    gap: 14px;
    width: min(380px, 100vw - 32px);
    margin: auto;
    padding: 32px 28px 28px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow:
      var(--shadow-card),
      0 16px 48px #0000001a;
    text-align: center;
  }
  form > :global(svg) {
    margin: auto;
  }
  h2 {
    margin-bottom: -6px;
    font-size: var(--text-display);
    font-weight: 600;
  }
  input {
    margin-top: 6px;
  }
  input[aria-invalid='true'] {
    border-color: var(--danger-text);
  }
  [role='alert'] {
    color: var(--danger-text);
  }
</style>
