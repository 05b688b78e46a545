import { IconAlertCircle, IconAlertTriangle, IconCircleCheck, IconInfoCircle } from '@tabler/icons-react';
import type { ReactNode } from 'react';

const ICONS = { good: IconCircleCheck, info: IconInfoCircle, warning: IconAlertTriangle, bad: IconAlertCircle };

export type Tone = keyof typeof ICONS;

interface NoticeProps {
  readonly tone: Tone;
  readonly title?: string;
  readonly children?: ReactNode;
}

export function Notice({ tone, title, children }: NoticeProps): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : 'status'}>
      <Icon size={18} aria-hidden />
      <div>
        {title && <strong>{title}</strong>}
        <div>{children}</div>
      </div>
    </div>
  );
}

/** Words that the server wrote. They are in English, and a screen reader must be told. */
export function Said({ children }: { children: ReactNode }): ReactNode {
  return <span lang="en">{children}</span>;
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  if (warnings.length === 0) return null;
  return (
    <Notice tone="warning">
      {warnings.map((warning, index) => (
        <div key={index} lang="en">
          {warning}
        </div>
      ))}
    </Notice>
  );
}
