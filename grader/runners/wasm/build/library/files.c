/* Paths go to the grader as the program wrote them, so that they mean what they would on Linux. wasi/ is the other side. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <wasi/api.h>

#define SYSTEM_CALL(name) __attribute__((import_module("wasi_snapshot_preview1"), import_name(#name))) int hg_##name

SYSTEM_CALL(fd_dup)(int from, int* result);
SYSTEM_CALL(fd_dup2)(int from, int to);
SYSTEM_CALL(path_chmod)(int folder, const char* path, size_t length, int permissions);
SYSTEM_CALL(path_chdir)(int folder, const char* path, size_t length);
SYSTEM_CALL(path_getcwd)(char* buffer, size_t size);

enum { CURRENT_FOLDER = INT_MAX, BLOCK_BYTES = 4096, PERMISSIONS_OFFSET = 18 };

static int result_of(int error) { return error ? (errno = error, -1) : 0; }

/* The C library would look for the path among folders that were opened ahead. */
int __wasilibc_find_relpath(const char* path, const char** prefix, char** relative, size_t size) {
  *prefix = "", *relative = (char*)path;
  return CURRENT_FOLDER;
}

int __wasilibc_find_relpath_alloc(const char* path, const char** prefix, char** relative, size_t* size, int may_grow) {
  return __wasilibc_find_relpath(path, prefix, relative, 0);
}

int chdir(const char* path) { return result_of(hg_path_chdir(CURRENT_FOLDER, path, strlen(path))); }
int fchdir(int folder) { return result_of(hg_path_chdir(folder, ".", 1)); }
int chmod(const char* path, mode_t mode) { return result_of(hg_path_chmod(CURRENT_FOLDER, path, strlen(path), (int)mode)); }
int dup2(int from, int to) { return result_of(hg_fd_dup2(from, to)) ? -1 : to; }

int dup(int from) {
  int to;
  return result_of(hg_fd_dup(from, &to)) ? -1 : to;
}

char* getcwd(char* buffer, size_t size) {
  char own[PATH_MAX];
  if (buffer) return result_of(size ? hg_path_getcwd(buffer, size) : EINVAL) ? NULL : buffer;
  return result_of(hg_path_getcwd(own, sizeof own)) ? NULL : strdup(own);
}

static struct timespec time_of(uint64_t nanoseconds) { return (struct timespec){nanoseconds / 1000000000, nanoseconds % 1000000000}; }

static int convert(int error, const __wasi_filestat_t* from, struct stat* to) {
  static const mode_t types[] = {[2] = S_IFCHR, [3] = S_IFDIR, [4] = S_IFREG, [7] = S_IFLNK};
  if (error) return result_of(error);
  *to = (struct stat){.st_dev = from->dev, .st_ino = from->ino, .st_nlink = from->nlink, .st_size = from->size};
  to->st_mode = types[from->filetype] | *(const uint16_t*)((const char*)from + PERMISSIONS_OFFSET);
  to->st_blksize = BLOCK_BYTES, to->st_blocks = (from->size + BLOCK_BYTES - 1) / BLOCK_BYTES * (BLOCK_BYTES / 512);
  to->st_atim = time_of(from->atim), to->st_mtim = time_of(from->mtim), to->st_ctim = time_of(from->ctim);
  return 0;
}

int fstat(int descriptor, struct stat* status) {
  __wasi_filestat_t own;
  return convert(__wasi_fd_filestat_get(descriptor, &own), &own, status);
}

int __wasilibc_nocwd_fstatat(int folder, const char* path, struct stat* status, int flags) {
  __wasi_filestat_t own;
  return convert(__wasi_path_filestat_get(folder, !(flags & AT_SYMLINK_NOFOLLOW), path, &own), &own, status);
}

int __wasilibc_nocwd_faccessat(int folder, const char* path, int wanted, int flags) {
  struct stat status;
  if (__wasilibc_nocwd_fstatat(folder, path, &status, 0) != 0) return -1;
  mode_t needed = (wanted & R_OK ? S_IRUSR : 0) | (wanted & W_OK ? S_IWUSR : 0) | (wanted & X_OK ? S_IXUSR : 0);
  return result_of(needed & ~status.st_mode ? EACCES : 0);
}
