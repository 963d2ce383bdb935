/** React and Vue leave `content` empty and give the template children. */
export function contentOfTemplate(template: HTMLTemplateElement): ParentNode {
  return template.content.childElementCount === 0 && template.hasChildNodes() ? template : template.content;
}

/** Clones a template's content. Custom elements in the copy are not upgraded until it is imported. */
export function copyOf(template: HTMLTemplateElement): Node[] {
  return Array.from(contentOfTemplate(template).childNodes, (node) => node.cloneNode(true));
}
