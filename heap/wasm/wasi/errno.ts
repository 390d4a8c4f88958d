export const errno = {
  noAccess: 2,
  badDescriptor: 8,
  exists: 20,
  invalid: 28,
  isFolder: 31,
  tooManyLinks: 32,
  tooManyOpen: 33,
  nameTooLong: 37,
  noEntry: 44,
  noSpace: 51,
  notFolder: 54,
  notEmpty: 55,
  notPermitted: 63,
  tooSmall: 68,
} as const;

/** Thrown by a system call that fails. The program gets the number. */
export class SystemError {
  constructor(readonly code: number) {}
}

export function fail(name: keyof typeof errno): never {
  throw new SystemError(errno[name]);
}
