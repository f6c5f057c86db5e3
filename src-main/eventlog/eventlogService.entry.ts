import { serveInWorker } from '../workspace/workerService.ts';
import { eventlogService } from './service.ts';

serveInWorker(eventlogService);
