/** A text in the browser's storage that React can watch. */
export class StoredValue {
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly storage: Storage,
    private readonly key: string,
  ) {}

  readonly get = (): string | undefined => this.storage.getItem(this.key) ?? undefined;

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  set(value: string | undefined): void {
    if (value === undefined) this.storage.removeItem(this.key);
    else this.storage.setItem(this.key, value);
    for (const listener of this.listeners) listener();
  }
}
