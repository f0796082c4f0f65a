import { join } from 'node:path';
import { Type } from '@sinclair/typebox';
import type { OutputTrial } from '../../protocols/api/outputs.ts';
import { Emitter } from '../../protocols/common/emitter.ts';
import { equal } from '../../protocols/common/equal.ts';
import { WaypaneError, messageOf } from '../../protocols/common/errors.ts';
import type { Size } from '../../protocols/common/geometry.ts';
import type { Cleanup } from '../../protocols/common/scope.ts';
import { Length, Nullable } from '../../protocols/common/schema.ts';
import { maxOutputs } from '../../protocols/desktop/command.ts';
import { type Output, OutputSetting } from '../../protocols/desktop/output.ts';
import type { Log } from '../base/log.ts';
import { StateFile } from '../base/state-file.ts';
import type { Access } from '../desktop/access.ts';
import type { Desktop } from '../desktop/desktop.ts';

const Saved = Type.Object({
  version: Type.Literal(1),
  /** The `--size` of the desktop that saved them. */
  size: Nullable(Type.Object({ width: Length, height: Length })),
  outputs: Type.Array(OutputSetting, { maxItems: maxOutputs }),
});

interface Options {
  readonly desktop: Desktop;
  readonly stateFolder: string;
  readonly size: Size | undefined;
  readonly log: Log;
}

/** Leaves out what follows from the rest, and the power mode: a desktop always starts with its outputs on. */
const settingOf = ({ width, height, modes, edid, workArea, power, ...setting }: Output): OutputSetting => setting;

/** What a browser's window decides is no reason to save, so resizing one writes nothing to the disk. */
const fitted = { scale: null, physicalWidth: null, physicalHeight: null };
const chosen = (outputs: readonly Output[]): unknown[] =>
  outputs.map((it) => (it.followsViewer ? { ...settingOf(it), ...fitted, mode: it.mode.refresh } : settingOf(it)));

/** Keeps the outputs across restarts, whoever changed them, and takes a change back that nobody confirms. */
export class SavedOutputs extends Emitter<{ trial: [] }> {
  readonly #desktop: Desktop;
  readonly #size: Size | null;
  readonly #log: Log;
  readonly #file: StateFile<typeof Saved>;
  #saved: readonly Output[] = [];
  #trial: { before: OutputSetting[]; until: number; timer: NodeJS.Timeout } | null = null;
  #stopFollowing: Cleanup | undefined;

  static async restore(options: Options): Promise<SavedOutputs> {
    const self = new SavedOutputs(options);
    const { desktop, size } = options;
    const saved = await self.#file.load();
    try {
      // A size that is newly given on the command line is the later wish.
      if (saved && (!size || equal(size, saved.size))) self.#reinstate(saved.outputs);
    } catch (error) {
      await self.#file.setAside(messageOf(error));
    }
    self.#saved = desktop.state.outputs;
    self.#stopFollowing = desktop.on('change', (state, before) => state.outputs !== before.outputs && self.#save());
    return self;
  }

  private constructor({ desktop, stateFolder, size, log }: Options) {
    super();
    this.#desktop = desktop;
    this.#size = size ?? null;
    this.#log = log;
    this.#file = new StateFile(join(stateFolder, 'outputs.json'), Saved, log);
  }

  get trial(): OutputTrial {
    return this.#trial && { secondsLeft: Math.max(0, this.#trial.until - performance.now()) / 1000 };
  }

  /** With `revertAfter` seconds it is a trial. One trial after another goes back to what was last confirmed. */
  async apply(access: Access, outputs: OutputSetting[], revertAfter?: number): Promise<void> {
    const earlier = this.#trial;
    const before = earlier?.before ?? this.#desktop.state.outputs.map(settingOf);
    // Set first, as the change is heard, and would be saved, before `run` returns.
    this.#trial = revertAfter === undefined ? null : this.#newTrial(before, revertAfter * 1000);
    try {
      access.run({ type: 'set-outputs', outputs });
    } catch (error) {
      clearTimeout(this.#trial?.timer);
      this.#trial = earlier;
      throw error;
    }
    clearTimeout(earlier?.timer);
    await this.#settle();
  }

  async confirm(): Promise<void> {
    this.#endTrial();
    await this.#settle();
  }

  async revert(): Promise<void> {
    this.#reinstate(this.#endTrial());
    await this.#settle();
  }

  close(): Promise<void> {
    this.#stopFollowing?.();
    clearTimeout(this.#trial?.timer);
    return this.#file.flush();
  }

  #newTrial(before: OutputSetting[], duration: number) {
    const timer = setTimeout(() => {
      this.#log.info('A change of the outputs was not confirmed, and is taken back.');
      void this.revert();
    }, duration);
    return { before, until: performance.now() + duration, timer };
  }

  #endTrial(): OutputSetting[] {
    if (!this.#trial) throw new WaypaneError('conflict', 'No change of the outputs is waiting to be confirmed.');
    const { before, timer } = this.#trial;
    clearTimeout(timer);
    this.#trial = null;
    return before;
  }

  #reinstate(outputs: OutputSetting[]): void {
    this.#desktop.run({ type: 'set-outputs', outputs });
    // Giving an output another size also stops it following a viewer, so that takes a second step.
    const following = outputs.map(({ name, followsViewer }) => ({ name, followsViewer }));
    this.#desktop.run({ type: 'set-outputs', outputs: following });
  }

  #settle(): Promise<void> {
    this.emit('trial');
    this.#save();
    return this.#file.flush();
  }

  #save(): void {
    const { outputs } = this.#desktop.state;
    if (this.#trial || equal(chosen(outputs), chosen(this.#saved))) return;
    this.#saved = outputs;
    void this.#file.save({ version: 1, size: this.#size, outputs: outputs.map(settingOf) });
  }
}
