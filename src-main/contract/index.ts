import { docContract } from './doc.ts';
import { documentsContract } from './documents.ts';
import { eventlogContract } from './eventlog.ts';
import { editingContract, projectCheckContract } from './editing.ts';
import { filesContract } from './files.ts';
import { liveContract } from './live.ts';
import { resultsContract } from './results.ts';
import { runsContract } from './runs.ts';
import { scriptsContract } from './scripts.ts';
import { searchContract } from './search.ts';
import { sessionContract } from './session.ts';
import { testsContract } from './tests.ts';

/** One line per service. The key is its namespace: `backend.files.list(…)`. */
export const contracts = {
  doc: docContract,
  documents: documentsContract,
  eventlog: eventlogContract,
  editing: editingContract,
  files: filesContract,
  live: liveContract,
  projectCheck: projectCheckContract,
  results: resultsContract,
  runs: runsContract,
  scripts: scriptsContract,
  search: searchContract,
  session: sessionContract,
  tests: testsContract,
};

export type Contracts = typeof contracts;
