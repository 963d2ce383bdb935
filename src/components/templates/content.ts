/** React and Vue leave `content` empty and give the template children. */
export function contentOfTemplate(template: HTMLTemplateElement): ParentNode {
  return template.content.hasChildNodes() ? template.content : template;
}

/** The custom elements in it are not upgraded until it is imported. */
export function copyOf(template: HTMLTemplateElement): Node[] {
  return Array.from(contentOfTemplate(template).childNodes, (node) => node.cloneNode(true));
}
