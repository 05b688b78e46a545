import type { ReactNode } from 'react';
import { useWords } from '../i18n/words';
import type { Tone } from './notice';

const TONES: Readonly<Record<Tone, string>> = {
  good: 'active approved done passed recorded current full performing matched confirmed paid_outside covered delivered',
  info: 'running queued waiting open repaying called ordered',
  warning: 'pending in_relief awaiting_approval stopped partial behind not_sized unmatched no_commitment',
  bad: 'below_minimum failed refused rejected revoked diverged unavailable in_default forfeited lapsed returned short',
};

export function Status({ value }: { value: string }): ReactNode {
  const tone = Object.entries(TONES).find(([, values]) => values.split(' ').includes(value))?.[0];
  return (
    <span className="status" data-tone={tone ?? 'plain'}>
      {useWords().term(value)}
    </span>
  );
}
