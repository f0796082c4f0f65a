<script lang="ts">
  const { size = 16 }: { size?: number } = $props();
</script>

<span style:width="{size}px" style:height="{size}px"></span>

<style>
  span {
    display: inline-block;
    flex: none;
    border: 2px solid var(--fill-strong);
    border-top-color: var(--accent-text);
    border-radius: 50%;
  }
  @media (prefers-reduced-motion: no-preference) {
    span {
      /* In steps, so that a long wait does not keep the browser drawing at full rate. */
      animation: turn 1s steps(12) infinite;
    }
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
</style>
