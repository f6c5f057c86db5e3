import { serveInWorker } from '../workspace/workerService.ts';
import { resultsService } from './resultsService.ts';

serveInWorker(resultsService);
