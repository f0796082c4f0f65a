// What an effect may rely on. docs/effects.md describes it for their authors; a change here needs a new `apiVersion`.
import type { Point, Rect } from '../../../protocols/common/geometry.ts';
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { PublicWindowType, Shape } from '../../../protocols/desktop/window.ts';

export const apiVersion = 1;

export interface Manifest {
  readonly apiVersion: number;
  readonly name?: string;
  readonly description?: string;
  /** Effects run from the lowest order to the highest. */
  readonly order?: number;
  readonly enabledByDefault?: boolean;
}

/** A window or a popup. Its rectangles count from the top left corner of its element. */
export interface View extends Pick<Shape, 'blur' | 'shadow'> {
  readonly id: number;
  readonly type: PublicWindowType | 'popup';
  readonly title: string;
  readonly appId: string;
  readonly active: boolean;
  /** The shell draws its title bar. */
  readonly framed: boolean;
  /** It is not maximised, snapped or full screen. */
  readonly floating: boolean;
  readonly content: Rect;
}

export interface Subject {
  readonly element: HTMLElement;
  readonly view: View;
}

/** The moments that an effect can animate, each with what it is told besides the subject. */
export interface Moments {
  open: object;
  close: object;
  /** `target` is the task's button. */
  minimize: { readonly target: Rect };
  restore: { readonly target: Rect };
  /** `offset` is where the window's workspace lies from the one in view. */
  leave: { readonly offset: Point };
  enter: { readonly offset: Point };
}

export type Effect = {
  readonly manifest: Manifest;
  readonly supported?: () => boolean;
  /** Draws into a layer behind the view. Called again, after its cleanup, whenever `view` changes. */
  readonly decorate?: (subject: Subject) => Cleanup | undefined;
} & { readonly [Name in keyof Moments]?: (subject: Subject & Moments[Name]) => Animation | undefined };
