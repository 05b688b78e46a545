import { DailyClose } from '../../src/calendar/daily-close.js';
import { SetClock, startApp } from '../support/app.js';

/** One app for a file, with shorthands for the guarantee routes. All the data are invented. */
export function guaranteeApp() {
  const context = {
    app: undefined,
    post: (path, body, options) => context.app.request('POST', `/v1/guarantees/${path}`, { body, ...options }),
    request: (path, options) => context.app.request('GET', `/v1/guarantees/${path}`, options),
    correct: (body) => context.app.request('POST', '/v1/corrections', { body: { reason: 'Keyed wrongly', ...body } }),

    async get(path, options) {
      const { status, body } = await context.request(path, options);
      if (status !== 200) throw new Error(`${path}: ${body.detail}`);
      return body;
    },

    closeUntil: (until) => context.app.get(DailyClose).closeStretch({ until, actor: 'test' }),

    /** Follows the cursors of a list, two items at a time. */
    async all(path, options) {
      const items = [];
      for (let cursor = ''; cursor !== undefined;) {
        const page = await context.get(`${path}?limit=2${cursor && `&cursor=${encodeURIComponent(cursor)}`}`, options);
        items.push(...page.items);
        cursor = page.nextCursor;
      }
      return items;
    },
  };
  beforeAll(async () => {
    context.app = await startApp({ clock: new SetClock('2026-06-30T10:00:00Z') });
  });
  afterAll(() => context.app.close());
  return context;
}

export const codes = ({ reasons }) => reasons.map(({ code }) => code);
export const refusal = ({ status, body }) => [status, body.code, body.field];
