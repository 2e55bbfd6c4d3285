// The record that names an archive: Bazel's ActionResult, in JSON, with one output file. docs/cache.md has the format.
import { createHmac, timingSafeEqual } from 'node:crypto';

export const FORMAT = 1;

/** An archive, by its SHA-256 and its length. */
export interface Blob {
  readonly hash: string;
  readonly size: number;
}

export class Damaged extends Error {}

function signatureOf(key: string, { hash, size }: Blob, secret: string): string {
  return createHmac('sha256', secret).update(`${key} ${hash} ${size}`).digest('hex');
}

/** A server may rewrite the record, and keeps only what Bazel knows. So the signature is in the file's name. */
export function printEntry(key: string, blob: Blob, secret: string): string {
  const path = `makeplus-${FORMAT}${secret && `-${signatureOf(key, blob, secret)}`}.tar.gz`;
  return JSON.stringify({
    outputFiles: [{ path, digest: { hash: blob.hash, sizeBytes: String(blob.size) } }],
  });
}

type OutputFiles = { path?: unknown; digest?: Record<string, unknown> }[] | undefined;

function outputIn(text: string): NonNullable<OutputFiles>[number] | undefined {
  try {
    const result = JSON.parse(text) as Record<string, OutputFiles>;
    return (result.outputFiles ?? result.output_files)?.[0];
  } catch {
    return undefined;
  }
}

/** Nothing if it lacks the signature that the secret asks for. */
export function readEntry(key: string, text: string, secret: string): Blob | undefined {
  const { path, digest } = outputIn(text) ?? {};
  const blob = {
    hash: String(digest?.hash),
    size: Number(digest?.sizeBytes ?? digest?.size_bytes),
  };
  const name = new RegExp(`^makeplus-${FORMAT}(?:-([0-9a-f]{64}))?\\.tar\\.gz$`).exec(String(path));
  if (!name || !/^[0-9a-f]{64}$/.test(blob.hash) || !Number.isSafeInteger(blob.size))
    throw new Damaged('its record cannot be read');
  const isTrusted =
    !secret ||
    (name[1] && timingSafeEqual(Buffer.from(name[1]), Buffer.from(signatureOf(key, blob, secret))));
  return isTrusted ? blob : undefined;
}
