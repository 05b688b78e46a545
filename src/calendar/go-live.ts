import { CommandHandler } from '@nestjs/cqrs';
import { z } from 'zod';
import { bookCommand, type Handled } from '../book/book-command.js';
import { Clock } from '../kernel/clock.js';
import { addDays } from '../kernel/dates.js';
import { Calendar } from './calendar.aggregate.js';

/** From now on days close by the clock, and sensitive changes wait for a second person. It cannot be undone. */
export class GoLive extends bookCommand('go-live', z.strictObject({})) {}

@CommandHandler(GoLive)
export class GoLiveHandler {
  constructor(private readonly clock: Clock) {}

  async execute({ tx }: GoLive): Promise<Handled> {
    const calendar = await tx.load(new Calendar());
    const today = this.clock.today();
    const isBehind = !calendar.live && calendar.openDay < today;
    calendar.goLive(today);
    tx.save(calendar);
    return { warnings: isBehind ? [`A server or worker will now close every day up to ${addDays(today, -1)}.`] : [] };
  }
}
