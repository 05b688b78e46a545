/** What the PDF standard fonts can show: the printable characters of Windows-1252. */
const OUTSIDE_THE_FONTS = /[^\x20-\x7e\xa0-\xff€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]/gu;

const codeOf = (character: string): string =>
  `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;

/** Fits text to the fonts, and remembers what it had to change so that the document can own up to it. */
export class Printable {
  private readonly approximated = new Map<string, string>();
  private hasCodes = false;

  /** A letter loses the accent that the fonts lack. Any other character is shown by its Unicode number. */
  of(text: string): string {
    return text.normalize('NFC').replace(OUTSIDE_THE_FONTS, (character) => {
      if (/\s/u.test(character)) return ' ';
      if (/[\u2010\u2011]/u.test(character)) return '-';
      const [, base] = /^([a-z])\p{M}+$/iu.exec(character.normalize('NFD')) ?? [];
      if (base) this.approximated.set(codeOf(character), base);
      else this.hasCodes = true;
      return base ?? `[${codeOf(character)}]`;
    });
  }

  /** Nothing if every character so far was printed as it is. */
  get warning(): string | undefined {
    const letters = [...this.approximated].map(([code, base]) => `${base} pour ${code}`).join(', ');
    const changes = [
      ...(letters ? [`des lettres sont imprimées sans leur signe diacritique (${letters})`] : []),
      ...(this.hasCodes ? ['des caractères sont désignés par leur numéro Unicode entre crochets'] : []),
    ];
    return changes.length > 0 ? `Faute d’exister dans la police de ce document, ${changes.join(' et ')}.` : undefined;
  }
}
