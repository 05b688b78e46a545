const LETTER_DIGITS = '12345678912345678923456789';

/** The IBAN of a French bank code, branch code and account number, so that every format names an account alike. */
export function frenchIban(bank: string, branch: string, number: string): string {
  const digits = number.replace(/[A-Z]/g, (letter) => LETTER_DIGITS.charAt(letter.charCodeAt(0) - 65));
  const bban = `${bank}${branch}${number}${twoDigits(97n - (BigInt(`${bank}${branch}${digits}00`) % 97n))}`;
  const rotated = `${bban}FR00`.replace(/[A-Z]/g, (letter) => String(letter.charCodeAt(0) - 55));
  return `FR${twoDigits(98n - (BigInt(rotated) % 97n))}${bban}`;
}

/** An account as a statement writes it, without spaces; a French RIB becomes its IBAN. */
export function accountId(written: string): string {
  const id = written.replace(/\s/g, '').toUpperCase();
  const [, bank, branch, number] = /^(\d{5})(\d{5})([\dA-Z]{11})(?:\d\d)?$/.exec(id) ?? [];
  return bank && branch && number ? frenchIban(bank, branch, number) : id;
}

function twoDigits(key: bigint): string {
  return key.toString().padStart(2, '0');
}
