import { snakeCase } from '../../kernel/text.js';
import type { HeaderMatcher } from '../headers/header.js';
import { keyOf, mappingOf, quoted } from '../headers/words.js';
import { badFile, LIMITS, overLimit } from '../limits.js';
import type { ReadOptions } from '../read-options.js';
import { ALL_SERIES, SERIES, seriesNamedBy, type Series } from './series.js';

const SERIES_KEY = /\b[A-Z][A-Z\d]{0,20}(?:\.[A-Z\d_]+){3,}/;

/** Decides which of the fund's rates each series of a file is, if any. A series that names itself is never renamed. */
export class SeriesNamer {
  readonly warnings: string[] = [];
  private readonly named = new Map<string, { title: string; series: Series | undefined }>();
  private readonly mapping: ReadonlyMap<string, string>;
  private readonly chosen: Series | undefined;
  /** Beside a column that names one of the fund's rates, the others are something else. */
  private readonly someColumnIsNamed: boolean;

  constructor(
    private readonly fileName: string,
    columnLabels: readonly (readonly string[])[],
    private readonly matcher: HeaderMatcher,
    options: ReadOptions,
  ) {
    this.mapping = mappingOf(options.map);
    this.chosen = options.series === undefined ? undefined : this.seriesCalled(options.series);
    this.someColumnIsNamed = columnLabels.some((labels) => seriesNamedBy(labels.join(' ')));
  }

  name(labels: readonly string[], line: number): Series | undefined {
    const id = labels.join('\n');
    const known = this.named.get(id);
    if (known) return known.series;
    if (this.named.size >= LIMITS.columns) throw overLimit('The file', `${LIMITS.columns} series`, line);
    const title = SERIES_KEY.exec(id)?.[0] ?? labels[0] ?? '';
    const series = this.decide(labels, title);
    const rival = series && [...this.named.values()].find((other) => other.series === series);
    if (series && rival) {
      const both = `${quoted(rival.title)} and ${quoted(title)} would both be read as ${SERIES[series]}`;
      throw badFile('ambiguous_series', `${both}. Choose with --map "SERIES=RATE", or drop one with "SERIES=".`, line);
    }
    this.named.set(id, { title, series });
    return series;
  }

  /** Refuses a file in which no series is one of the fund's. */
  conclude(): void {
    const all = [...this.named.values()];
    if (all.length === 0 || all.some(({ series }) => series)) return;
    const titles = all.slice(0, 5).flatMap(({ title }) => (title ? quoted(title) : []));
    const cause = titles.length > 0 ? `${titles.join(', ')}: not a rate known to the fund` : 'The file names no rate';
    throw badFile('unknown_series', `${cause}. If it stands for one, give --series euribor_3m, euribor_12m or tme.`);
  }

  columns(): { header: string; column: string }[] {
    return [...this.named.values()].flatMap(({ title, series }) =>
      series ? { header: title || snakeCase(series), column: snakeCase(series) } : [],
    );
  }

  private decide(labels: readonly string[], title: string): Series | undefined {
    const mapped = [title, ...labels].map((label) => this.mapping.get(keyOf(label))).find((ours) => ours !== undefined);
    if (mapped !== undefined) return mapped === '' ? undefined : this.seriesCalled(mapped);
    const own = seriesNamedBy(title) ?? seriesNamedBy(labels.join(' '));
    if (own && own !== 'other') return own;
    const series = own || this.someColumnIsNamed ? undefined : (this.chosen ?? this.byFileName(title));
    const subject = title ? `The series ${quoted(title)}` : 'The series';
    this.warnings.push(series ? `${subject} was read as ${SERIES[series]}.` : `${subject} was ignored.`);
    return series;
  }

  private byFileName(title: string): Series | undefined {
    const series = SERIES_KEY.test(title) ? undefined : seriesNamedBy(this.fileName);
    return series === 'other' ? undefined : series;
  }

  private seriesCalled(name: string): Series {
    const series = ALL_SERIES.find((known) => known === this.matcher.fieldNamed(name)?.name);
    if (series) return series;
    throw badFile('unknown_series', `There is no rate ${quoted(name)}. The rates are euribor_3m, euribor_12m and tme.`);
  }
}
