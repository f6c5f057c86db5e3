import { serveInWorker } from '../../workspace/workerService.ts';
import { scriptsService } from './scriptsService.ts';

serveInWorker(scriptsService);
