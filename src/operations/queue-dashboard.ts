import { Injectable } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Authenticator } from '../access/authenticator.js';
import { requireRole } from '../book/caller.js';
import { HttpPlugin } from '../http/http-plugin.js';
import { fastifyOf } from '../http/routes.js';
import { Refusal } from '../kernel/refusal.js';
import { Queues } from '../platform/queues.js';
import { DASHBOARD_PATH, DashboardSessions } from './dashboard-sessions.js';
import { sendProblem } from './send-problem.js';

/** bull-board, for admins. It only reads: a job written by hand could act in another person's name. */
@Injectable()
export class QueueDashboard extends HttpPlugin {
  constructor(
    private readonly queues: Queues,
    private readonly sessions: DashboardSessions,
    private readonly authenticator: Authenticator,
  ) {
    super();
  }

  async register(app: NestFastifyApplication): Promise<void> {
    const { createBullBoard } = await import('@bull-board/api');
    const { BullMQAdapter } = await import('@bull-board/api/bullMQAdapter');
    const { FastifyAdapter } = await import('@bull-board/fastify');
    const serverAdapter = new FastifyAdapter().setBasePath(DASHBOARD_PATH);
    const board = createBullBoard({
      queues: [],
      // The adapter is typed against its own copy of @bull-board/api.
      serverAdapter: serverAdapter as unknown as Parameters<typeof createBullBoard>[0]['serverAdapter'],
      options: { uiConfig: { boardTitle: 'Soutien' } },
    });
    // Queues connect when they are first used, so they are listed at the first visit.
    let unlisted = true;

    const server = fastifyOf(app);
    await server.register(async (scope) => {
      scope.addHook('onRequest', (request, reply, done) => {
        this.admit(request, reply).then(
          () => {
            if (unlisted) board.setQueues(this.queues.all().map((it) => new BullMQAdapter(it, { readOnlyMode: true })));
            unlisted = false;
            done();
          },
          (error: unknown) => {
            sendProblem(reply, error);
          },
        );
      });
      await scope.register(serverAdapter.registerPlugin(), { prefix: DASHBOARD_PATH });
    });
  }

  private async admit(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    if (request.headers.authorization) {
      requireRole(await this.authenticator.callerOf(request, reply), ['admin']);
    } else if (!(await this.sessions.admits(request.headers.cookie))) {
      const message = 'The dashboard needs a session, which an admin opens with POST /v1/queues/session.';
      throw new Refusal('unauthenticated', message, { kind: 'unauthenticated' });
    }
    if (!['GET', 'HEAD'].includes(request.method)) {
      throw new Refusal('read_only', 'The dashboard only reads.', { kind: 'forbidden' });
    }
  }
}
