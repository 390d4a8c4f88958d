/* Keeps the working folder as it began, so that no input sees what an earlier one wrote. */
#include <dirent.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "folder.h"
#include "platform.h"

enum { MAX_FILES = 4096 };

static struct {
  ino_t inode;
  struct timespec modified;
}* first_files;
static int first_file_count;

static bool is_unchanged(const struct stat* file) {
  for (int i = 0; i < first_file_count; i++)
    if (first_files[i].inode == file->st_ino && first_files[i].modified.tv_sec == MODIFIED(*file).tv_sec &&
        first_files[i].modified.tv_nsec == MODIFIED(*file).tv_nsec)
      return true;
  return false;
}

bool tidy_folder(void) {
  bool is_first = !first_files, is_tidy = true;
  if (is_first) first_files = map_memory(MAX_FILES * sizeof *first_files, MAP_PRIVATE);
  DIR* folder = opendir(".");
  if (!folder) return false;
  int unchanged = 0;
  struct stat file;
  for (struct dirent* entry; (entry = readdir(folder));) {
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0 || lstat(entry->d_name, &file) != 0) continue;
    if (is_first && first_file_count < MAX_FILES) {
      first_files[first_file_count].inode = file.st_ino;
      first_files[first_file_count++].modified = MODIFIED(file);
    }
    if (is_unchanged(&file)) unchanged++;
    else if (is_first || unlink(entry->d_name) != 0) is_tidy = false;
  }
  closedir(folder);
  return is_tidy && unchanged == first_file_count;
}
