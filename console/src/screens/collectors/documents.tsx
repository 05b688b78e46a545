import { Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { api, type Schemas } from '../../api/client';
import { useViewpoint } from '../../api/viewpoint';
import { isZero } from '../../i18n/formats';
import { useMessages, type Catalogue } from '../../i18n/language';
import { Download } from '../../parts/download';

const MESSAGES = { notice: ['Notice', 'Avis'], reminder: ['Reminder', 'Relance'] } satisfies Catalogue;

/** The letters about one call, as PDF. */
export function CallDocuments({
  call: { callId, collectorId, surcharge, unpaid, surchargeUnpaid },
}: {
  call: Schemas['CallShare'];
}): ReactNode {
  const t = useMessages(MESSAGES);
  const request = { params: { path: { callId, collectorId }, query: useViewpoint() }, parseAs: 'blob' } as const;
  const isLate = !isZero(surcharge) && !(isZero(unpaid) && isZero(surchargeUnpaid));
  return (
    <Group gap={4} wrap="nowrap" justify="flex-end">
      {isLate && (
        <Download
          compact
          label={t.reminder}
          from={() => api.GET('/v1/documents/surcharge-reminder/{callId}/{collectorId}', request)}
        />
      )}
      <Download
        compact
        label={t.notice}
        from={() => api.GET('/v1/documents/call-notice/{callId}/{collectorId}', request)}
      />
    </Group>
  );
}
