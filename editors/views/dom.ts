type Tags = HTMLElementTagNameMap;

/** Strings become text nodes, so that nothing in a program is ever read as markup. */
export type Child = Node | string | false | undefined;

export function element<Tag extends keyof Tags>(
  tag: Tag,
  properties: Partial<Tags[Tag]>,
  ...children: Child[]
): Tags[Tag] {
  const node = Object.assign(document.createElement(tag), properties);
  fill(node, ...children);
  return node;
}

export function shape<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number>,
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, String(value));
  }
  fill(node, ...children);
  return node;
}

/** The names whose values are true, as a class attribute. */
export function classes(wanted: Record<string, boolean | undefined>): string {
  return Object.keys(wanted)
    .filter((name) => wanted[name])
    .join(' ');
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child) => child !== false && child !== undefined));
}

export function code(text: string): HTMLElement {
  return element('code', {}, text);
}

/** The server's messages put source in backticks. */
export function prose(message: string): Child[] {
  return message.split('`').map((part, index) => (index % 2 === 0 ? part : code(part)));
}

export function note(...children: Child[]): HTMLElement {
  return element('p', { className: 'note' }, ...children);
}

/** Groups digits as the server does. */
export function count(number: number): string {
  return number.toLocaleString('en');
}

/** A radio button or a checkbox, with its label. */
export function choice(
  properties: Partial<HTMLInputElement>,
  onchange: () => void,
  ...label: Child[]
): HTMLElement {
  const input = element('input', { ...properties, onchange });
  return element('label', { className: 'choice' }, input, ...label);
}
