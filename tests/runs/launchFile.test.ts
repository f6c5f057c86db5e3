import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { launchSchema } from '../../src-main/contract/runsLaunch.ts';
import { LAUNCH_FILE } from '../../src-main/contract/runsStatus.ts';
import { LaunchFile } from '../../src-main/runs/launchFile.ts';
import { formOf, readForm } from '../../src-renderer/runs/launchForm.ts';
import { folderWith } from '../support/product.ts';

// Version 1, with every field. Every later release must read it.
const stored = `{
  "version": 1,
  "simulator": { "executable": "out/model", "nedPath": ["src", "studies"], "libraries": ["INET", "lib/extra"] },
  "launches": [
    { "name": "plain" },
    {
      "name": "größer",
      "folder": "studies",
      "iniFiles": ["a.ini"],
      "configs": ["A", "B"],
      "runs": "$n > 1",
      "options": { "sim-time-limit": "10s" },
      "recordEventLog": true,
      "simulator": { "nedPath": ["."], "libraries": [] },
      "jobs": 3,
      "timeLimitSeconds": 60,
      "memoryLimitMiB": 512,
      "on": "slurm",
      "slurm": { "partition": "p", "account": "a", "time": "10", "memory": "1G", "runsPerTask": 4, "pollSeconds": 30 },
      "precision": { "scalars": ["x"], "confidence": 0.99, "halfWidth": 0.07, "minReplications": 3, "maxReplications": 9 }
    }
  ]
}
`;

test.each([
  ['UTF-8', stored],
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${stored.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(stored, 'latin1')],
])('version 1 in %s survives saving', (_, content) => {
  const root = folderWith({ [LAUNCH_FILE]: content });
  const file = new LaunchFile(root);
  const { name, ...fields } = JSON.parse(stored).launches[1];
  const expected = { ...fields, folder: join(root, 'studies'), iniFiles: [join(root, 'studies/a.ini')] };
  expect(file.read().launches.get(name)).toEqual(expected);
  file.saveLaunch('copy', expected);
  file.saveLaunch('plain', undefined);
  expect([...file.read().launches]).toEqual([
    [name, expected],
    ['copy', expected],
  ]);
  expect(file.simulatorFor(join(root, 'studies'))).toEqual({
    executable: '../out/model',
    nedPath: ['../src', '.'],
    libraries: ['INET', '../lib/extra'],
  });
});

test.each([
  ['"jobs": 3', '"jobs": 0', /:15:7: error: launches\[1\]\.jobs: Too small/],
  ['"account"', '"acount"', /:19:36: error: launches\[1\]\.slurm\.acount: Unrecognized key/],
  ['"jobs": 3,', '"jobs": 3', /:16:7: error: This is not valid JSON/],
  ['"version": 1', '"version": 2', /:2:3: error: This file is of version 2, from a later Simwright\./],
  ['"plain"', '"größer"', /:7:7: error: Two launches are named "größer"\./],
])('with %s as %s the file is reported and left alone', (from, to, message) => {
  const text = stored.replace(from, to);
  const root = folderWith({ [LAUNCH_FILE]: text });
  expect(() => new LaunchFile(root).saveLaunch('new', launchSchema.parse({}))).toThrow(message);
  expect(readFileSync(join(root, LAUNCH_FILE), 'utf8')).toBe(text);
});

test('the settings dialog gives back what it was given, and names a bad field', () => {
  const { name, ...launch } = JSON.parse(stored).launches[1];
  const form = formOf(name, launch, launch.simulator);
  expect(readForm(form, launch)).toEqual({ launch, simulator: launch.simulator });
  expect(readForm({ ...form, confidence: '100' }, launch)).toEqual({ field: 'confidence', fault: 'It is too large' });
  expect(readForm({ ...form, jobs: 'many' }, launch)).toEqual({ field: 'jobs', fault: 'It must be a number' });
});
