/** The element of index.html with this id. Give its class to use more than any element has. */
export function part<Kind extends HTMLElement = HTMLElement>(
  id: string,
  kind?: new () => Kind,
): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) {
    throw new Error(`the page has no suitable #${id}`);
  }
  return found as Kind;
}
