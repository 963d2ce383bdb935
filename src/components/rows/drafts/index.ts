const started = new WeakSet<Node>();

/** Follows the forms in `root` that keep a draft. */
export function startDrafts(root: Node): void {
  started.add(root);
}
