<!-- @component Counts down to a kiosk's reset. The server calls it off at any input. -->
<script lang="ts">
  import Timer from '@lucide/svelte/icons/timer';
  import Banner from '../../ui/Banner.svelte';

  const { resetIn }: { resetIn: number } = $props();
  let seconds = $derived(Math.ceil(resetIn / 1000));

  $effect(() => {
    const ticker = setInterval(() => (seconds = Math.max(0, seconds - 1)), 1000);
    return () => clearInterval(ticker);
  });
</script>

<Banner>
  <Timer size={18} color="var(--warning-text)" />
  <p>
    <strong>Still there?</strong> This session starts afresh in {seconds} s. Touch the screen or press a key to keep it.
  </p>
</Banner>
