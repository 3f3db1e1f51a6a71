/** A fault in what the user gave us. Its message is shown as it is, without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** An input error that already names its file. */
export class FileError extends InputError {
  constructor(path: string, cause: string) {
    super(`${path}: ${cause}`);
  }
}

/** A well-formed part of a file that we cannot decode; the rest of the file stays readable. */
export class UnsupportedError extends FileError {}

/** Goes by name, because an error from a worker thread arrives without its class. */
export function isInputError(error: unknown): error is Error {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
