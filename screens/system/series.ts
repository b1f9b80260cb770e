import { changeSeries, seriesOf } from '../../src/books/system/series.ts';
import { SERIES, type SeriesKind } from '../../src/books/system/series-kinds.ts';
import { choice, code, customMaster, flag, whole } from '../../src/dsl/index.ts';

const NAMES = Object.fromEntries(Object.entries(SERIES).map(([kind, { name }]) => [kind, name])) as Record<
  SeriesKind,
  string
>;

export default customMaster({
  help: 'Sets how each kind of document is numbered. A number is taken when the document is saved, so none is skipped or repeated.',
  fields: {
    series: choice(NAMES, { help: 'The kind of document, such as INVOICE. /L lists them all.' }),
    prefix: code({ optional: true, longest: 6, help: 'Stands before each number.' }),
    next: whole({ label: 'Next number', min: 1, width: 12, help: 'It may only be raised.' }),
    allow_typed: flag({
      help: 'Y lets an operator type a number. One that has been used is refused, and the counter skips it.',
    }),
    shared: flag({ help: 'Y draws on the series that companies share.' }),
  },
  rules: { series: { beside: ({ series }) => NAMES[series] } },
  kept: {
    noun: 'series',
    key: ['series'],
    load: (context, { series }) => seriesOf(context, series),
    all: () => Object.keys(SERIES).map((series) => ({ series })),
  },
  save: (context, { lines: _, ...series }) => changeSeries(context, series),
});
