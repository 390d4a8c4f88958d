/* Keeps the working folder as it began, so that no input sees what an earlier one wrote. */
#include <dirent.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "folder.h"
#include "platform.h"

enum { MAX_FILES = 4096 };

typedef struct {
  ino_t inode;
  /* A hash of its path, which tells a file that was renamed or moved. */
  unsigned long place;
  mode_t mode;
  /* Zero for a folder, which may gain and lose files. */
  struct timespec modified;
} File;

static File* first_files;
static int first_file_count, unchanged_count;

static File describe(const struct stat* file, unsigned long place, const char* name) {
  do place = place * 31 + (unsigned char)*name;
  while (*name++);
  return (File){file->st_ino, place, file->st_mode, S_ISDIR(file->st_mode) ? (struct timespec){0} : MODIFIED(*file)};
}

static bool is_unchanged(File file) {
  for (const File* first = first_files; first < first_files + first_file_count; first++)
    if (first->inode == file.inode && first->place == file.place && first->mode == file.mode &&
        first->modified.tv_sec == file.modified.tv_sec && first->modified.tv_nsec == file.modified.tv_nsec)
      return true;
  return false;
}

static bool tidy(int parent, const char* name, unsigned long place, bool is_first) {
  int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW);
  DIR* folder = descriptor < 0 ? NULL : fdopendir(descriptor);
  if (!folder) return false;
  bool is_tidy = true;
  struct stat status;
  for (struct dirent* entry; (entry = readdir(folder));) {
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
    if (fstatat(descriptor, entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) continue;
    File file = describe(&status, place, entry->d_name);
    bool is_noted = is_first && first_file_count < MAX_FILES;
    if (is_noted) first_files[first_file_count++] = file;
    if (is_noted || is_unchanged(file)) {
      unchanged_count++;
      if (S_ISDIR(file.mode) && !tidy(descriptor, entry->d_name, file.place, is_first)) is_tidy = false;
    } else if (is_first || first_file_count == MAX_FILES || unlinkat(descriptor, entry->d_name, 0) != 0) {
      is_tidy = false;
    }
  }
  closedir(folder);
  return is_tidy;
}

bool tidy_folder(void) {
  bool is_first = !first_files;
  if (is_first) first_files = map_memory(MAX_FILES * sizeof *first_files, MAP_PRIVATE);
  unchanged_count = 0;
  return tidy(AT_FDCWD, ".", 0, is_first) && unchanged_count == first_file_count;
}
