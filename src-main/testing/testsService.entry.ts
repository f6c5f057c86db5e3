import { serveInWorker } from '../workspace/workerService.ts';
import { testsService } from './testsService.ts';

serveInWorker(testsService);
