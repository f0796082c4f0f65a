<script lang="ts">
  let now = $state.raw(new Date());

  // One timer to the next full minute: an idle desktop wakes the browser no more than that.
  $effect(() => {
    const timer = setTimeout(() => (now = new Date()), 60_000 - (now.getTime() % 60_000));
    return () => clearTimeout(timer);
  });
</script>

<svelte:document onvisibilitychange={() => (now = new Date())} />

<time datetime={now.toISOString()} title={now.toLocaleDateString(undefined, { dateStyle: 'full' })}>
  <span>{now.toLocaleTimeString(undefined, { timeStyle: 'short' })}</span>
  <small class="muted">{now.toLocaleDateString(undefined, { weekday: 'short', day: 'numeric', month: 'short' })}</small>
</time>

<style>
  time {
    display: grid;
    flex: none;
    padding: 0 8px;
    font-size: 13px;
    font-variant-numeric: tabular-nums;
    line-height: 1.2;
    text-align: center;
  }
  span {
    font-weight: 600;
  }
  small {
    font-size: 11px;
  }
</style>
