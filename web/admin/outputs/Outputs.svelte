<script lang="ts">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { OutputTrial } from '../../../protocols/api/outputs.ts';
  import { equal } from '../../../protocols/common/equal.ts';
  import type { Output } from '../../../protocols/desktop/output.ts';
  import Button from '../../ui/Button.svelte';
  import Group from '../../ui/Group.svelte';
  import Row from '../../ui/Row.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import { getAdmin } from '../admin.svelte.ts';
  import Page from '../Page.svelte';
  import { Polled } from '../polled.svelte.ts';
  import Arrangement from './Arrangement.svelte';
  import { type Draft, draftOf, settingOf, withChange, withNewOutput } from './draft.ts';
  import OutputForm from './OutputForm.svelte';
  import Trial from './Trial.svelte';

  const trialSeconds = 15;
  const powerNames = { on: 'On', standby: 'Standby', suspend: 'Suspend', off: 'Off' };

  const admin = getAdmin();
  const trial = new Polled<OutputTrial>(admin.connection, 'outputs/trial');

  /** Until something is edited, the page follows the desktop. */
  let edited = $state.raw<Draft[]>();
  let chosen = $state('');

  const outputs = $derived(admin.state.outputs);
  const drafts = $derived(edited ?? outputs.map(draftOf));
  const draft = $derived(drafts.find(({ name }) => name === chosen) ?? drafts[0]);
  const output = $derived(outputs.find(({ name }) => name === draft?.name));

  function edit(next: Draft[]): void {
    edited = equal(next, outputs.map(draftOf)) ? undefined : next;
  }

  function add(): void {
    edit(withNewOutput(drafts));
    chosen = drafts.at(-1)?.name ?? '';
  }

  async function apply(): Promise<void> {
    if (await admin.call('PUT', `outputs?revertAfter=${trialSeconds}`, drafts.map(settingOf))) edited = undefined;
    await trial.refresh();
  }

  async function answer(verb: 'confirm' | 'revert'): Promise<void> {
    trial.value = null;
    await admin.call('POST', `outputs/${verb}`);
    await trial.refresh();
  }

  const setPower = ({ name }: Output, mode: string) => admin.call('PUT', `outputs/${name}/power`, { mode });
  const show = ({ name }: Output) => open(`./?output=${name}`, `waypane-${name}`, 'popup');
</script>

<Page title="Outputs" summary="The desktop’s virtual monitors. Each can be opened in a browser window of its own.">
  {#snippet tools()}
    <Button icon={Plus} onclick={add}>Add an output</Button>
    <Button disabled={!edited} onclick={() => (edited = undefined)}>Discard</Button>
    <Button variant="primary" disabled={!edited} onclick={apply}>Apply</Button>
  {/snippet}

  {#if draft}
    {@const { name } = draft}
    <div class="columns">
      <div class="column board">
        <Arrangement
          {drafts}
          selected={name}
          onselect={(it) => (chosen = it)}
          onmove={(it, to) => edit(withChange(drafts, it, to))}
        />
        <div class="inline choice">
          <h2 class="visually-hidden">{name}</h2>
          <select aria-label="Output" bind:value={() => name, (it) => (chosen = it)}>
            {#each drafts as it (it.name)}<option value={it.name}>
                {it.name}{it.enabled ? '' : ' (disabled)'}
              </option>{/each}
          </select>
          {#if output?.enabled}<Button icon={ExternalLink} onclick={() => show(output)}>Open in a window</Button>{/if}
          <Button icon={Trash} disabled={drafts.length === 1} onclick={() => edit(drafts.filter((it) => it !== draft))}>
            Remove
          </Button>
        </div>
        {#if output}
          <Group>
            <Row title="Power" hint="Takes effect at once. Any input wakes it.">
              <Segmented
                label="Power"
                options={powerNames}
                value={output.power}
                onchange={(mode) => setPower(output, mode)}
              />
            </Row>
            <Row title="Monitor">
              <span class="muted">{output.make} {output.model}, {output.physicalWidth}×{output.physicalHeight} mm</span>
            </Row>
            <Row title="UUID"><code class="muted">{output.uuid}</code></Row>
          </Group>
        {/if}
      </div>
      <div class="column">
        <OutputForm
          {draft}
          modes={(output ?? outputs[0])?.modes ?? []}
          onchange={(change) => edit(withChange(drafts, name, change))}
        />
      </div>
    </div>
  {/if}
</Page>

{#if trial.value}<Trial secondsLeft={trial.value.secondsLeft} onanswer={answer} />{/if}

<style>
  .columns {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 24px;
  }
  .column {
    display: grid;
    flex: 1 1 360px;
    grid-template-columns: 100%;
    gap: 16px;
    min-width: 0;
  }
  .board {
    flex: 4 1 480px;
  }
  .choice {
    flex-wrap: wrap;
  }
  select {
    margin-right: auto;
    font-weight: 600;
  }
</style>
