import { serveInWorker } from '../workspace/workerService.ts';
import { runsService } from './runsService.ts';

serveInWorker(runsService);
