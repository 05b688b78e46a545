import type { Caller } from '../../book/caller.js';

type Person = Pick<Caller, 'name' | 'linkedTo'>;

/** Letters that Unicode does not decompose. */
const SPELLINGS: Readonly<Record<string, string>> = { œ: 'oe', æ: 'ae', ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i' };

/** A name without its case, accents, spacing or punctuation: "Zoé Le Cœur" and "zoe.lecoeur" are one person. */
function personKey(name: string): string {
  return name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, '')
    .replace(/[œæßøłđı]/g, (letter) => SPELLINGS[letter] ?? letter);
}

export function samePerson(a: string, b: string): boolean {
  return personKey(a) === personKey(b);
}

/** Someone who may be behind both credentials, if there is one. */
export function personInCommon(requester: Person, approver: Person): string | undefined {
  const behindApprover = [approver.name, ...(approver.linkedTo ?? [])];
  return [requester.name, ...(requester.linkedTo ?? [])].find((name) =>
    behindApprover.some((other) => samePerson(name, other)),
  );
}
