<script lang="ts">
  import type { Config } from '../../../protocols/config/index.ts';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import Switch from '../../ui/Switch.svelte';
  import { getShell } from '../shell.svelte.ts';

  const { onchange }: { onchange: (changes: Config['workspaces']) => void } = $props();
  const shell = getShell();

  const { list, rows, wrap } = $derived(shell.state.workspaces);
  // A name that is only the number stands for none, and so follows the workspace when others come and go.
  const names = $derived(list.map(({ name }, index) => (name === `Workspace ${index + 1}` ? '' : name)));

  /** All of it is saved, because a pager or a script may have changed what the config file says. */
  function save(changes: Partial<Config['workspaces']>): void {
    const next = { count: list.length, names, rows, wrap, ...changes };
    onchange({ ...next, names: next.names.slice(0, next.names.findLastIndex(Boolean) + 1) });
  }
</script>

{#snippet number(label: string, value: number, max: number, set: (value: number) => void)}
  <Row title={label}>
    <input
      type="number"
      aria-label={label}
      required
      min="1"
      {max}
      {value}
      onchange={({ currentTarget }) => currentTarget.reportValidity() && set(currentTarget.valueAsNumber)}
    />
  </Row>
{/snippet}

<Group title="Layout">
  {@render number('Number of workspaces', list.length, 36, (count) => save({ count }))}
  {@render number('Rows', rows, list.length, (rows) => save({ rows }))}
  <Row title="Wrap around" hint="A step past the last workspace leads to the first.">
    <Switch label="Wrap around" checked={wrap} onchange={(wrap) => save({ wrap })} />
  </Row>
</Group>

<Group title="Names">
  {#each list as { id }, index (id)}
    <Row title="Workspace {index + 1}">
      <input
        type="text"
        aria-label="Name of workspace {index + 1}"
        maxlength="64"
        placeholder="No name"
        value={names[index]}
        onchange={({ currentTarget }) => save({ names: names.with(index, currentTarget.value.trim()) })}
      />
    </Row>
  {/each}
</Group>

<style>
  [type='number'] {
    width: 76px;
  }
</style>
