<script lang="ts">
  const { size = 24 }: { size?: number } = $props();
</script>

<svg width={size} height={size} viewBox="0 0 48 48" aria-hidden="true">
  <rect width="48" height="48" rx="12" fill="var(--accent)" />
  <rect x="9" y="11" width="22" height="18" rx="3.5" fill="#fff" opacity="0.5" />
  <rect x="17" y="19" width="22" height="18" rx="3.5" fill="#fff" />
</svg>
