import { Emitter } from '../../../protocols/common/emitter.ts';
import type { Rect } from '../../../protocols/common/geometry.ts';
import type { TextPurpose } from '../../../protocols/viewer/input.ts';
import type { Surface } from '../surface/surface.ts';

/** A text field that takes whole text, in whichever version of the text-input protocol. */
export interface TextField {
  readonly surface: Surface;
  /** In the coordinates of the surface. */
  readonly caret: Rect | null;
  readonly purpose: TextPurpose;
  /** Shows text at the caret that is not final yet. */
  preedit(text: string): void;
  /** Enters text in place of that. A message holds about 4000 bytes. */
  commit(text: string): void;
}

const purposes: Readonly<Record<string, TextPurpose>> = {
  digits: 'numeric',
  pin: 'numeric',
  number: 'decimal',
  phone: 'tel',
  url: 'url',
  email: 'email',
  password: 'password',
};

/** Reads a content_purpose. The versions number them differently, and name them alike. */
export const purposeOf = (names: Readonly<Record<string, number>>, code: number): TextPurpose =>
  purposes[Object.keys(names).find((name) => names[name] === code) ?? ''] ?? 'text';

/** The text field that has the keyboard, if its client has announced one. */
export class TextFocus extends Emitter<{ change: [] }> {
  readonly #fields = new Map<object, TextField>();

  get field(): TextField | undefined {
    return [...this.#fields.values()].at(-1);
  }

  /** Says what field the text-input object `owner` has. */
  set(owner: object, field: TextField | undefined): void {
    if (field) this.#fields.set(owner, field);
    else if (!this.#fields.delete(owner)) return;
    this.emit('change');
  }
}
