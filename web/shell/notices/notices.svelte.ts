export interface Notice {
  readonly level: 'info' | 'error';
  readonly text: string;
  /** An address that the notice offers to open. */
  readonly link?: string;
}

const mostShown = 4;

/** Short messages from the desktop itself, as opposed to applications' notifications. */
export class Notices {
  list = $state.raw<readonly Notice[]>([]);

  show(notice: Notice): void {
    const others = this.list.filter(({ text, link }) => text !== notice.text || link !== notice.link);
    this.list = [...others, notice].slice(-mostShown);
    // A failure takes time to read, and an offer to decide on.
    setTimeout(() => this.dismiss(notice), notice.level === 'error' || notice.link ? 30_000 : 6000);
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice);
  }
}
