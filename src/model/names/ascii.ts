/** The Latin letters that are not another letter with an accent. */
const LETTERS: Readonly<Record<string, string>> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  þ: "th",
  ł: "l",
  ħ: "h",
  ı: "i",
  ŋ: "ng",
  ə: "e",
};

/** The text with its Latin letters spelled from a to z: `Straße` gives `Strasse`. Other scripts stay. */
export function withPlainLetters(text: string): string {
  return text
    .normalize("NFKD")
    .replaceAll(/\p{M}/gu, "")
    .replaceAll(/\P{ASCII}/gu, (letter) => {
      const plain = LETTERS[letter.toLowerCase()];
      if (!plain || letter === letter.toLowerCase()) return plain ?? letter;
      return /\p{Ll}/u.test(text)
        ? plain.charAt(0).toUpperCase() + plain.slice(1)
        : plain.toUpperCase();
    });
}
