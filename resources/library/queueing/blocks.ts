// The prefix keeps these classes from being taken for those of a model's own Source or Queue.
export { Delay as SimwrightDelay, Sink as SimwrightSink, Source as SimwrightSource } from './parts/flow.ts';
export { Fork as SimwrightFork, Join as SimwrightJoin } from './parts/forkJoin.ts';
export {
  Release as SimwrightRelease,
  ResourcePool as SimwrightResourcePool,
  Seize as SimwrightSeize,
} from './parts/resources.ts';
export { Classifier as SimwrightClassifier, Router as SimwrightRouter } from './parts/routing.ts';
export { JobQueue as SimwrightQueue, Server as SimwrightServer } from './parts/stations.ts';
