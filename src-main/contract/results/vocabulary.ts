// Apart from the schemas, so that using these does not load zod.

export const ANALYSIS_SUFFIX = '.analysis';

export const isResultOrLog = (path: string): boolean => /\.(sca|vec|vci|elog)$/i.test(path);

/** An iteration variable's key among facets and dimensions. */
export const variableKey = (name: string): string => (name.startsWith('$') ? name : `$${name}`);

export const resultKinds = ['scalar', 'vector', 'statistic', 'parameter'] as const;
export type ResultKind = (typeof resultKinds)[number];

export const chartTypes = ['line', 'step', 'scatter', 'bar', 'histogram', 'cdf', 'box', 'heatmap'] as const;
export type ChartType = (typeof chartTypes)[number];

/** What stands for a vector or a statistic where one number is needed. */
export const summaryFields = ['mean', 'count', 'min', 'max', 'sum', 'stddev'] as const;
export type SummaryField = (typeof summaryFields)[number];

export const legendPositions = ['bottom', 'top', 'right', 'none'] as const;

export const dataFormats = ['csv', 'json', 'parquet', 'vec', 'octave'] as const;
export type DataFormat = (typeof dataFormats)[number];

export const figureFormats = ['svg', 'png', 'pdf'] as const;
export type FigureFormat = (typeof figureFormats)[number];

/** The tidy tables that results export as. `vectors` has a row per sample, and `histograms` one per bin. */
export const tableKinds = ['scalars', 'vectors', 'statistics', 'histograms', 'parameters', 'runs'] as const;
export type TableKind = (typeof tableKinds)[number];
