import { useSearchParams } from 'react-router';

/** The two time axes. They live in the address, so that a link shows a colleague the same thing. */
export interface Viewpoint {
  readonly asOf?: string;
  readonly knownAt?: string;
}

const AXES = ['asOf', 'knownAt'] as const;

export function useViewpoint(): Viewpoint {
  const [search] = useSearchParams();
  return { asOf: search.get('asOf') ?? undefined, knownAt: search.get('knownAt') ?? undefined };
}

export function useSetViewpoint(): (viewpoint: Viewpoint) => void {
  const [search, setSearch] = useSearchParams();
  return (viewpoint) => {
    setSearch(withViewpoint(search, viewpoint));
  };
}

export function useIsPast(): boolean {
  const { asOf, knownAt } = useViewpoint();
  return asOf !== undefined || knownAt !== undefined;
}

/** Gives a screen's address at the current viewpoint. */
export function useAddress(): (to: string) => string {
  const viewpoint = useViewpoint();
  return (to) => {
    const [path = '', search] = to.split('?');
    return [path, withViewpoint(new URLSearchParams(search), viewpoint).toString()].filter(Boolean).join('?');
  };
}

/** A screen's own choice, such as a tab or a filter, kept in the address. */
export function useChoice(name: string): [string | undefined, (value: string | undefined) => void] {
  const [search, setSearch] = useSearchParams();
  const choose = (value: string | undefined): void => {
    const next = new URLSearchParams(search);
    if (value) next.set(name, value);
    else next.delete(name);
    setSearch(next, { replace: true });
  };
  return [search.get(name) ?? undefined, choose];
}

function withViewpoint(search: URLSearchParams, viewpoint: Viewpoint): URLSearchParams {
  const next = new URLSearchParams(search);
  for (const axis of AXES) {
    const value = viewpoint[axis];
    if (value) next.set(axis, value);
    else next.delete(axis);
  }
  return next;
}
