interface Policy {
  createHTML(text: string): string;
}

let policy: Policy | undefined;

/** Its scripts are removed. Put it into the page only if it is from the page's own origin. */
export function parseHtml(text: string): DocumentFragment {
  const { trustedTypes } = globalThis as {
    trustedTypes?: { createPolicy(name: string, rules: Policy): Policy };
  };
  // The policy is created on first use, so that a page that loads no HTML need not allow it.
  policy ??= trustedTypes?.createPolicy('mv-controls', { createHTML: (html) => html });
  const template = document.createElement('template');
  template.innerHTML = policy?.createHTML(text) ?? text;
  for (const script of template.content.querySelectorAll('script')) script.remove();
  return template.content;
}

/** Returns false for a fragment. If a fragment was requested, a whole page is most likely the login page. */
export function isWholePage(text: string): boolean {
  return /^\s*(<!--.*?-->\s*)?<(!doctype|html)\b/is.test(text);
}
