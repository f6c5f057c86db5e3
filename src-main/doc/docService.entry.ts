import { serveInWorker } from '../workspace/workerService.ts';
import { docService } from './docService.ts';

serveInWorker(docService);
