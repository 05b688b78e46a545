import { plainDate, type PlainDate } from './dates.js';

export const BUSINESS_TIME_ZONE = 'Europe/Paris';

/** The wall clock. Rules never read it: they are given a business date. */
export class Clock {
  now(): Date {
    return new Date();
  }

  /** Today in Paris, whatever the machine's zone. */
  today(): PlainDate {
    // Swedish dates are ISO dates.
    return plainDate(this.now().toLocaleDateString('sv-SE', { timeZone: BUSINESS_TIME_ZONE }));
  }
}
