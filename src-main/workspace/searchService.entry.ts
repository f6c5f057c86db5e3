import { searchService } from './searchService.ts';
import { serveInWorker } from './workerService.ts';

serveInWorker(searchService);
