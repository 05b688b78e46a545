import { Progress as Bar, Text } from '@mantine/core';
import type { ReactNode } from 'react';

/** Enough of the bar to show that work has begun. */
const LEAST_PERCENT = 3;

/** Work under way. Without `percent`, its length is not known. */
export function Progress({ label, percent = 100 }: { label: string; percent?: number }): ReactNode {
  return (
    <div>
      <Bar value={Math.max(percent, LEAST_PERCENT)} animated aria-label={label} />
      <Text size="sm" c="dimmed" mt={4}>
        {label}…
      </Text>
    </div>
  );
}
