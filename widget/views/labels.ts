/** The width of a small label, near enough to tell whether it fits. */
export const labelWidth = (text: string): number => 5.8 * text.length + 2 * (text.match(/\p{Lu}/gu)?.length ?? 0);

/** `Rot` for Rotterdam, `PN` for Porto Novo, `DR0P2` for DischargeRegion_0_Port_2. */
export function shortName(name: string): string {
  const words = name.match(/\p{Lu}?\p{Ll}+|\p{Lu}+|\d+/gu) ?? [];
  if (words.length < 2) return [...name].slice(0, 3).join("");
  return words.map((word) => (/\d/.test(word) ? word : word[0].toUpperCase())).join("");
}

/** The name, or else its short form, if either fits in so many pixels. */
export const nameWithin = (name: string, pixels: number): string | undefined =>
  [name, shortName(name)].find((text) => labelWidth(text) <= pixels);
