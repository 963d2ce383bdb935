interface Policy {
  createHTML(text: string): string;
}

let policy: Policy | undefined;

/** Only for markup from the page's own origin. Its scripts do not run. */
export function parseHtml(text: string): DocumentFragment {
  const { trustedTypes } = globalThis as {
    trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  };
  // Made on first use, so that a page which gets no HTML need not allow it.
  policy ??= trustedTypes?.createPolicy('mv-controls', { createHTML: (html) => html });
  const template = document.createElement('template');
  template.innerHTML = policy?.createHTML(text) ?? text;
  for (const script of template.content.querySelectorAll('script')) script.remove();
  return template.content;
}

/** As opposed to a fragment. Where one was asked for, a whole page is most likely the login page. */
export function isWholePage(text: string): boolean {
  return /^\s*(<!--.*?-->\s*)?<(!doctype|html)\b/is.test(text);
}
