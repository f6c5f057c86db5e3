import { serveInWorker } from '../workspace/workerService.ts';
import { editingService } from './editingService.ts';

serveInWorker(editingService);
