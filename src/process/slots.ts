// Bounds how much work runs at once.

export class Slots {
  private readonly waiting: { readonly start: () => void; readonly isUrgent?: () => boolean }[] =
    [];

  constructor(private free: number) {}

  /** Work starts in the order in which it came, but first what `isUrgent` when a slot is free. */
  async run<Result>(work: () => Promise<Result>, isUrgent?: () => boolean): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((start) => this.waiting.push({ start, isUrgent }));
    try {
      return await work();
    } finally {
      const urgent = this.waiting.findIndex((one) => one.isUrgent?.());
      const [next] = this.waiting.splice(Math.max(0, urgent), 1);
      if (next) next.start();
      else this.free++;
    }
  }
}
