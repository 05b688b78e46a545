import { Server, ServerCredentials, status } from '@grpc/grpc-js';
import { ServerFeaturesService } from '@kurrent/kurrentdb-client/generated/kurrentdb/protocols/v1/serverfeatures_grpc_pb';
import {
  SupportedMethod,
  SupportedMethods,
} from '@kurrent/kurrentdb-client/generated/kurrentdb/protocols/v1/serverfeatures_pb';
import {
  StreamIdentifier,
  UUID,
  WrongExpectedVersion,
} from '@kurrent/kurrentdb-client/generated/kurrentdb/protocols/v1/shared_pb';
import { Status } from '@kurrent/kurrentdb-client/generated/kurrentdb/protocols/v1/status_pb';
import { StreamsService } from '@kurrent/kurrentdb-client/generated/kurrentdb/protocols/v1/streams_grpc_pb';
import {
  BatchAppendResp,
  ReadReq,
  ReadResp,
} from '@kurrent/kurrentdb-client/generated/kurrentdb/protocols/v1/streams_pb';
import { Any } from 'google-protobuf/google/protobuf/any_pb';
import { randomUUID } from 'node:crypto';

const LARGEST_APPEND = 1024 * 1024;
const ALREADY_EXISTS = 6;

const nameOf = (identifier) => Buffer.from(identifier.getStreamName_asU8()).toString();

/**
 * A stand-in for a KurrentDB server, which the real client talks to over gRPC on loopback. It follows the documented
 * behaviour of appends and reads, and nothing else: it proves the wire format, not what a real server does.
 */
export class KurrentDouble {
  /** `$all`, system events included. */
  all = [];
  /** Called after each append is stored. "drop" loses its answer with the call; "hang" never answers. */
  afterAppend = () => undefined;
  port = 0;
  private streams = new Map();
  private server;

  get url() {
    return `kurrentdb://127.0.0.1:${this.port}?tls=false`;
  }

  get userEvents() {
    return this.all.filter(({ stream }) => !stream.startsWith('$'));
  }

  /** Listens again on the same port after `stop`, with the same events. */
  async start() {
    this.server = new Server();
    this.server.addService(ServerFeaturesService, { getSupportedMethods: (_, answer) => answer(null, features()) });
    this.server.addService(StreamsService, {
      batchAppend: (call) => this.batchAppend(call),
      read: (call) => this.read(call),
    });
    this.port = await new Promise((resolve, reject) =>
      this.server.bindAsync(`127.0.0.1:${this.port}`, ServerCredentials.createInsecure(), (error, port) =>
        error ? reject(error) : resolve(port),
      ),
    );
    this.addSystemEvents(2);
    return this;
  }

  stop() {
    this.server.forceShutdown();
  }

  addSystemEvents(count) {
    for (let n = 0; n < count; n++) this.store('$stats', { type: '$statsCollected' });
  }

  store(stream, { id = randomUUID(), type, contentType = 'application/json', data = '{}', metadata = '' }) {
    const events = this.streams.get(stream) ?? [];
    const [revision, position] = [events.length, 1000 + 137 * this.all.length];
    const event = { id, type, contentType, stream, revision, position, data: Buffer.from(data), metadata };
    this.streams.set(stream, events);
    events.push(event);
    this.all.push(event);
  }

  private batchAppend(call) {
    const unfinished = new Map();
    call.on('error', () => undefined).on('end', () => call.end());
    call.on('data', (request) => {
      const id = request.getCorrelationId().getString();
      const batch = unfinished.get(id) ?? { options: request.getOptions(), messages: [] };
      batch.messages.push(...request.getProposedMessagesList());
      if (!request.getIsFinal()) return void unfinished.set(id, batch);
      unfinished.delete(id);
      if (batch.messages.reduce((size, message) => size + message.getData_asU8().length, 0) > LARGEST_APPEND) {
        return void call.emit('error', { code: status.INVALID_ARGUMENT, details: 'Maximum append size exceeded' });
      }
      const response = this.append(batch).setCorrelationId(request.getCorrelationId());
      const fault = this.afterAppend();
      if (fault === 'drop') call.emit('error', { code: status.UNAVAILABLE, details: 'Connection dropped' });
      else if (fault !== 'hang') call.write(response);
    });
  }

  private append({ options, messages }) {
    const stream = nameOf(options.getStreamIdentifier());
    const stored = this.streams.get(stream) ?? [];
    const expected = options.hasStreamPosition() ? Number(options.getStreamPosition()) + 1 : 0;
    const next = options.hasAny() ? stored.length : expected;
    const response = new BatchAppendResp().setStreamIdentifier(options.getStreamIdentifier());

    if (next === stored.length) {
      for (const message of messages) {
        this.store(stream, {
          id: message.getId().getString(),
          type: message.getMetadataMap().get('type'),
          contentType: message.getMetadataMap().get('content-type'),
          data: message.getData_asU8(),
          metadata: message.getCustomMetadata_asU8(),
        });
      }
    } else if (!messages.every((message, index) => stored[next + index]?.id === message.getId().getString())) {
      // Only an append whose every event is already in its place is acknowledged again.
      const conflict = new WrongExpectedVersion();
      if (stored.length > 0) conflict.setCurrentStreamRevision(String(stored.length - 1));
      const details = new Any();
      details.pack(conflict.serializeBinary(), 'event_store.client.WrongExpectedVersion');
      return response.setError(new Status().setCode(ALREADY_EXISTS).setDetails(details));
    }
    return response.setSuccess(new BatchAppendResp.Success().setCurrentRevision(String(next + messages.length - 1)));
  }

  private read(call) {
    const options = call.request.getOptions();
    const backwards = options.getReadDirection() === ReadReq.Options.ReadDirection.BACKWARDS;
    let events = this.all;
    if (options.hasStream()) events = this.streams.get(nameOf(options.getStream().getStreamIdentifier())) ?? [];
    else if (options.getAll().hasPosition()) {
      const from = Number(options.getAll().getPosition().getCommitPosition());
      events = events.filter(({ position }) => (backwards ? position < from : position >= from));
    }
    for (const event of (backwards ? events.toReversed() : events).slice(0, Number(options.getCount()))) {
      call.write(readResponse(event));
    }
    call.end();
  }
}

function features() {
  const method = new SupportedMethod()
    .setServiceName('event_store.client.streams.streams')
    .setMethodName('batchappend');
  return new SupportedMethods().setEventStoreServerVersion('25.0.0').setMethodsList([method]);
}

function readResponse({ id, stream, revision, position, type, contentType, data, metadata }) {
  const event = new ReadResp.ReadEvent.RecordedEvent()
    .setId(new UUID().setString(id))
    .setStreamIdentifier(new StreamIdentifier().setStreamName(new Uint8Array(Buffer.from(stream))))
    .setStreamRevision(String(revision))
    .setCommitPosition(String(position))
    .setPreparePosition(String(position))
    .setData(new Uint8Array(data))
    .setCustomMetadata(new Uint8Array(Buffer.from(metadata)));
  event.getMetadataMap().set('type', type).set('content-type', contentType).set('created', '17000000000000000');
  return new ReadResp().setEvent(new ReadResp.ReadEvent().setEvent(event).setCommitPosition(String(position)));
}
