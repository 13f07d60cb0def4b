// What Map and Set can do by themselves from Node 22 on.

export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function filtered<Item>(set: Set<Item>, isKept: (item: Item) => boolean): Set<Item> {
  return new Set([...set].filter(isKept));
}
