/** Like Lit's `customElement`, but safe when a page includes the script twice. */
export function define(tag: string) {
  return (element: CustomElementConstructor): void => {
    if (!customElements.get(tag)) customElements.define(tag, element);
  };
}
