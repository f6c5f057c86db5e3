import { serveInWorker } from '../workspace/workerService.ts';
import { projectCheckService } from './editingService.ts';

serveInWorker(projectCheckService);
