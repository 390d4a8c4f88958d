/* Prints what Linux gives for each call, so that the tracked heap can be compared with it. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/times.h>
#include <time.h>
#include <unistd.h>

static const char* failure(void) {
  switch (errno) {
    case ENOENT: return "ENOENT";
    case ENOTDIR: return "ENOTDIR";
    case EISDIR: return "EISDIR";
    case EEXIST: return "EEXIST";
    case EACCES: return "EACCES";
    case ELOOP: return "ELOOP";
    default: return "another error";
  }
}

static void show(const char* call, long result) {
  if (result < 0) printf("%s: %s\n", call, failure());
  else printf("%s: %ld\n", call, result);
}
#define SHOW(call) show(#call, (long)(call))

static int opens(const char* path, const char* mode) {
  FILE* file = fopen(path, mode);
  return file ? fclose(file) : -1;
}

static int entries(const char* path) {
  int count = 0;
  DIR* folder = opendir(path);
  while (readdir(folder)) count++;
  closedir(folder);
  return count;
}

static void paths(void) {
  SHOW(opens("", "r"));
  SHOW(opens("a/", "r"));
  SHOW(opens("a/x", "r"));
  SHOW(opens("new/", "w"));
  SHOW(opens("nowhere/../a", "r"));
  SHOW(opens("../a", "r"));
  SHOW(opens("/a", "r"));
  SHOW(mkdir("sub/", 0755));
  SHOW(opens("sub//.././a", "r"));
  SHOW(entries("."));
  SHOW(chdir("sub"));
  char here[4096];
  SHOW(strcmp(strrchr(getcwd(here, sizeof here), '/'), "/sub") == 0);
  SHOW(opens(strcat(here, "/../a"), "r"));
  SHOW(chdir("../a"));
  SHOW(chdir(".."));
}

static void links_and_status(void) {
  struct stat a, b;
  stat("a", &a), stat("b", &b);
  SHOW(a.st_ino == b.st_ino);
  SHOW(S_ISREG(a.st_mode) && (a.st_mode & S_IRUSR) && a.st_mtime > 0);
  SHOW(access("a", R_OK | W_OK));
  SHOW(access("a", X_OK));
  SHOW(link("a", "hard"));
  SHOW(symlink("hard", "soft"));
  SHOW(symlink("a", "soft"));
  SHOW(stat("soft", &b) == 0 && a.st_ino == b.st_ino ? b.st_nlink : 0);
  SHOW(lstat("soft", &b) == 0 && S_ISLNK(b.st_mode));
  SHOW(symlink("ring", "ring") == 0 ? opens("ring", "r") : 0);
  SHOW(chmod("b", 0750) == 0 && stat("b", &b) == 0 ? b.st_mode & 0777 : 0);
  int file = open("b", O_RDWR);
  SHOW(file);
  SHOW(posix_fallocate(file, 0, 64) == 0 && fstat(file, &b) == 0 ? b.st_size : 0);
  SHOW(futimens(file, (struct timespec[]){{5, 0}, {7, 0}}) == 0 && fstat(file, &b) == 0 ? b.st_mtime : 0);
  close(file);
}

static void captured_output(void) {
  fflush(stdout);
  FILE* capture = tmpfile();
  int saved = dup(1);
  dup2(fileno(capture), 1);
  printf("hidden"), fflush(stdout);
  dup2(saved, 1), close(saved);
  SHOW(lseek(fileno(capture), 0, SEEK_CUR));
  fclose(capture);
}

static void clocks_and_memory(void) {
  struct timespec spent;
  struct rusage before, after;
  struct tms ticks;
  SHOW(CLOCKS_PER_SEC);
  SHOW(clock() >= 0 && times(&ticks) != (clock_t)-1);
  SHOW(clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &spent) == 0 && spent.tv_sec < 100);
  getrusage(RUSAGE_SELF, &before);
  char* block = memset(malloc(60 << 20), 1, 60 << 20);
  getrusage(RUSAGE_SELF, &after);
  SHOW(after.ru_maxrss > before.ru_maxrss);
  SHOW(malloc_usable_size(block) >= 60 << 20);
  free(block);
}

int main(void) {
  mkdir("work", 0755), chdir("work"), opens("a", "w"), opens("b", "w");
  paths(), links_and_status(), captured_output(), clocks_and_memory();
}
