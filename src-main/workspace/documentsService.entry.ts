import { documentsService } from './documentsService.ts';
import { serveInWorker } from './workerService.ts';

serveInWorker(documentsService);
