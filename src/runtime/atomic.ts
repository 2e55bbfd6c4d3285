// Writes a file in one step.
import { chmodSync, renameSync, rmSync, writeFileSync } from 'node:fs';

/** Readers see the old file or the new one, never a part. */
export function writeAtomically(path: string, content: Buffer | string, mode?: number): void {
  const temporary = `${path}.${process.pid}.new`;
  try {
    writeFileSync(temporary, content);
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
