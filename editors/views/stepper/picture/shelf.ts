// Gives environments their places in a column, and keeps each where it was for as long as it shows.

export interface Item {
  number: number;
  height: number;
}

interface Slot extends Item {
  top: number;
}

/** The top of each item, by its number. */
export type Places = Map<number, number>;

/** The items must fit `height` when packed. They all move only if the gaps leave no room for one. */
export function shelve(items: Item[], before: Places, height: number): Places {
  const oldestFirst = items.toSorted((a, b) => a.number - b.number);
  const slots: Slot[] = [];
  const isFree = (top: number, item: Item) =>
    top + item.height <= height &&
    slots.every((slot) => top + item.height <= slot.top || slot.top + slot.height <= top);
  const placeAt = (item: Item, candidates: (number | undefined)[]) => {
    const top = candidates.find((each) => each !== undefined && isFree(each, item));
    return top !== undefined && slots.push({ ...item, top }) > 0;
  };
  const gaps = () => [0, ...slots.map((slot) => slot.top + slot.height)].sort((a, b) => a - b);

  const newcomers = oldestFirst.filter((item) => !placeAt(item, [before.get(item.number)]));
  return newcomers.every((item) => placeAt(item, gaps()))
    ? new Map(slots.map(({ number, top }) => [number, top]))
    : shelve(items, new Map(), Infinity);
}
