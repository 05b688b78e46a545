import { createContext, use, type ReactElement, type ReactNode } from 'react';
import { useMessages, type Catalogue } from '../i18n/language';

const MESSAGES = { explain: ['Explain', 'Expliquer'] } satisfies Catalogue;

/** What the panel shows about a figure. It is rendered, and so read from the API, only when asked for. */
export type Question = ReactElement;

export interface Asked {
  readonly title: ReactNode;
  readonly question: Question;
}

export const Ask = createContext<(asked: Asked) => void>(() => undefined);

interface FigureProps {
  /** What the figure is, unless it is a name itself. */
  readonly label?: string;
  readonly question: Question;
  readonly children: ReactNode;
}

/** A figure that opens its explanation. */
export function Figure({ label, question, children }: FigureProps): ReactNode {
  const t = useMessages(MESSAGES);
  const ask = use(Ask);
  const title = label ? (
    <>
      {label} · {children}
    </>
  ) : (
    children
  );
  return (
    <button
      type="button"
      className="figure"
      title={t.explain}
      aria-haspopup="dialog"
      onClick={() => {
        ask({ title, question });
      }}
    >
      {children}
    </button>
  );
}
