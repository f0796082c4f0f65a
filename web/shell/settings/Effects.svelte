<script lang="ts">
  import RefreshCw from '@lucide/svelte/icons/refresh-cw';
  import Button from '../../ui/Button.svelte';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import Switch from '../../ui/Switch.svelte';
  import type { Entry } from '../effects/loader.ts';
  import { getShell } from '../shell.svelte.ts';

  const { onchange }: { onchange: (switches: Record<string, boolean>) => void } = $props();
  const shell = getShell();

  function hintOf({ status, problem, description }: Entry): string {
    if (status === 'failed') return `Unloaded: ${problem}`;
    return status === 'unsupported' ? 'This browser does not support it.' : description;
  }
</script>

<Group note="Nothing is animated while the browser asks for reduced motion.">
  {#each shell.effects().entries as entry (entry.id)}
    {@const { id, name, status } = entry}
    <Row title={name} hint={hintOf(entry)}>
      <Switch
        label={name}
        checked={status === 'on'}
        disabled={status === 'failed' || status === 'unsupported'}
        onchange={(on) => onchange({ [id]: on })}
      />
    </Row>
  {/each}
</Group>

<Group>
  <Row title="Your own effects" hint="ES modules in the effects folder of waypane’s config folder.">
    <Button icon={RefreshCw} onclick={() => shell.findEffects().catch(shell.report)}>Reload</Button>
  </Row>
</Group>
