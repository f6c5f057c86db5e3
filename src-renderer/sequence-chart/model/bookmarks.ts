import { computed, type Ref } from 'vue';

export interface Bookmark {
  readonly event: number;
  readonly note: string;
}

/** A log's bookmarks, by event number, so that they hold when its run is repeated. */
export class Bookmarks {
  constructor(private readonly stored: Ref<Bookmark[]>) {}

  readonly all = computed(() =>
    this.stored.value
      .filter((bookmark) => Number.isSafeInteger(bookmark?.event) && typeof bookmark.note === 'string')
      .sort((a, b) => a.event - b.event),
  );
  readonly events = computed(() => this.all.value.map(({ event }) => event));

  has(event: number): boolean {
    return this.events.value.includes(event);
  }

  add(event: number, note: string): void {
    this.remove(event);
    this.stored.value.push({ event, note });
  }

  remove(event: number): void {
    this.stored.value = this.stored.value.filter((bookmark) => bookmark?.event !== event);
  }
}
