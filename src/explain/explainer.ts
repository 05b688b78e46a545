import { Injectable } from '@nestjs/common';
import { forbidden, type Caller } from '../book/caller.js';
import { Database } from '../database/database.js';
import type { DomainEvent, RecordedEvent } from '../event-log/event.js';
import { readStreams } from '../event-log/reading.js';
import { resolveViewpoint } from '../event-log/viewpoint.js';
import { pageOf } from '../http/paging.js';
import { Refusal } from '../kernel/refusal.js';
import { Parameters } from '../parameters/parameters.aggregate.js';
import { PARAMETER_NAMES, PARAMETERS } from '../parameters/rules/fund-rules.js';
import { describeFigure } from './describe-figure.js';
import type { ExplainedFigure, ExplainQuery, Keys, SubjectName, SubjectSummary, Working } from './explain.schemas.js';
import { SUBJECT_NAMES } from './explain.schemas.js';
import type { Ground, Grounds } from './grounds/grounds.js';
import { Reader } from './reader.js';
import { fillFormula } from './rules/fill-formula.js';
import type { Inquiry } from './subjects/subject.js';
import { SUBJECTS } from './subjects/subjects.js';

/** Says why a figure is what it is, from what its decision stored. */
@Injectable()
export class Explainer {
  constructor(private readonly database: Database) {}

  subjects(caller: Caller): SubjectSummary[] {
    return SUBJECT_NAMES.filter((name) => SUBJECTS[name].roles.includes(caller.role)).map((name) => {
      const { summary, keys, optionalKeys = [] } = SUBJECTS[name];
      return { name, summary, keys: [...keys], optionalKeys: [...optionalKeys] };
    });
  }

  async explain(subject: SubjectName, query: ExplainQuery, caller: Caller): Promise<ExplainedFigure> {
    const { asOf, knownAt, cursor, limit, ...given } = query;
    if (!SUBJECTS[subject].roles.includes(caller.role)) {
      throw forbidden(`A ${caller.role} may not read the explanation of a ${subject}.`);
    }
    const keys = checkKeys(subject, given);
    return this.database.snapshot(async (sql) => {
      const viewpoint = await resolveViewpoint(sql, { asOf, knownAt });
      const reader = await Reader.of(sql, caller);
      const inquiry = { sql, viewpoint, reader };
      const grounds = await SUBJECTS[subject].find(keys, inquiry);
      if (!grounds) throw nothingToExplain(subject, given, asOf !== undefined || knownAt !== undefined);
      const basis = await reader.visible<Ground>([...(await parameterChanges(grounds, inquiry)), ...grounds.basis]);
      const events = [...new Map(basis.map((event) => [event.position, event])).values()]
        .filter(({ position }) => position > Number(cursor ?? 0))
        .sort((a, b) => a.position - b.position);
      const { items, nextCursor } = pageOf(events, limit, ({ position }) => String(position));
      const figure = {
        subject,
        title: grounds.title,
        ...viewpoint,
        amount: grounds.amount,
        event: grounds.event && reader.cite(grounds.event),
        workings: grounds.workings.map(showWorking),
        notes: [...(grounds.notes ?? [])],
        events: items.map((event) => reader.cite(event, event.adds)),
        nextCursor,
      };
      return { ...figure, text: describeFigure(figure) };
    });
  }
}

function checkKeys(subject: SubjectName, given: Partial<Keys>): Keys {
  const { keys, optionalKeys = [] } = SUBJECTS[subject];
  const known: readonly string[] = [...keys, ...optionalKeys];
  const missing = keys.find((key) => given[key] === undefined);
  const field = missing ?? Object.keys(given).find((key) => !known.includes(key));
  if (field === undefined) return given as Keys;
  const cause = missing ? `${field} is required` : `${field} is not a key`;
  throw new Refusal('invalid_input', `${cause}: the subject ${subject} takes ${known.join(', ')}.`, { field });
}

/** Worded the same whether the subject is unknown or another party's. */
function nothingToExplain(subject: SubjectName, keys: Partial<Keys>, isPast: boolean): Refusal {
  const address = Object.entries(keys).map(([key, value]) => `${key} ${value}`);
  const message = `There is no ${subject} with ${address.join(', ')}${isPast ? ' at that viewpoint' : ''}.`;
  return new Refusal('nothing_to_explain', message, { kind: 'not-found' });
}

/** The events that moved the cited parameters away from the convention's values. */
async function parameterChanges(
  { workings, event, rulesDay }: Grounds,
  { sql, viewpoint }: Inquiry,
): Promise<RecordedEvent[]> {
  const cited = workings.flatMap(({ parameters = {} }) => Object.keys(parameters));
  if (cited.length === 0) return [];
  const then = { asOf: rulesDay ?? event?.date, knownAt: event?.position ?? viewpoint.knownAt };
  const changes = await readStreams<DomainEvent<string, { name: string }>>(sql, [new Parameters().stream], then);
  return changes.filter(({ data }) => cited.includes(data.name));
}

function showWorking({ moreSteps = [], ...explanation }: Grounds['workings'][number]): Working {
  const { article, formula, inputs } = explanation;
  const parameters = Object.entries(explanation.parameters ?? {}).map(([name, value]) => {
    const known = PARAMETER_NAMES.find((candidate) => candidate === name);
    return { name, value, article: known && PARAMETERS[known].article, meaning: known && PARAMETERS[known].meaning };
  });
  return { article, formula, steps: [...fillFormula(explanation), ...moreSteps], inputs, parameters };
}
