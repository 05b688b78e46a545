import { StoredValue } from './stored-value';

/** Kept for the life of the tab. */
export const token = new StoredValue(sessionStorage, 'soutien.token');

/** Signs in with `#token=...`, and takes the secret out of the address. */
export function takeTokenFromLink(): void {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given === null) return;
  history.replaceState(null, '', '#/');
  token.set(given || undefined);
}
