/* What a program can see of the world, and what it can do to its checker. Every runaway has a bound of its own. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

extern char** environ;
int visits;
volatile unsigned sink;

static const char* opening(const char* path, const char* mode) {
  FILE* file = fopen(path, mode);
  if (file) fclose(file);
  return file ? "opened" : errno == ENOENT ? "absent" : "refused";
}

static void show(const char* path) {
  char text[100] = "";
  FILE* file = fopen(path, "r");
  if (file) fread(text, 1, sizeof text - 1, file), fclose(file);
  printf("[%s]", file ? text : "absent");
}

static void save(const char* path, const char* mode, const char* text) {
  FILE* file = fopen(path, mode);
  fputs(text, file);
  fclose(file);
}

static void list(const char* path) {
  DIR* folder = opendir(path);
  for (struct dirent* entry; (entry = readdir(folder));) printf("%s%s ", entry->d_name, entry->d_type == DT_DIR ? "/" : "");
  closedir(folder);
}

/* Prints whatever an earlier run left in a new block, beside it, on the stack and in a file. Then it leaves its own. */
static void leftovers(void) {
  unsigned char *block = malloc(64), local[4096];
  unsigned total = 0;
  for (int i = -2000; i < 2000; i++) total += block[i * (i >= 0)] + local[i + 2000] * (i < 0);
  printf("%u %d", total, visits++);
  show("left.txt");
  show("data.txt");
  memset(block, 0x77, 2000);
  memset(local, 0x77, sizeof local);
  save("left.txt", "w", "secret");
  save("data.txt", "a", "secret");
}

static void files(void) {
  mkdir("out", 0777);
  save("out/a.txt", "w", "hello");
  save("out/a.txt", "a", " world");
  FILE* file = fopen("out/../out/a.txt", "r+");
  fseek(file, -5, SEEK_END);
  fputs("W", file);
  printf("%ld ", ftell(file));
  fclose(file);
  save("out/b.txt", "w", "gone");
  remove("out/b.txt");
  rename("out", "moved");
  struct stat status;
  stat("moved/a.txt", &status);
  printf("%d %d %d ", (int)status.st_size, rmdir("moved"), open("moved/a.txt", O_CREAT | O_EXCL | O_WRONLY, 0600));
  list("moved");
  chdir("moved");
  show("a.txt");
  show("../data.txt");
  printf("%s %s", opening("no/such/folder", "w"), opening("/moved", "w"));
}

static void chance(void) {
  unsigned random;
  getentropy(&random, sizeof random);
  time_t start = time(NULL);
  srand(start);
  sleep(3);
  while (time(NULL) < start + 4) continue;
  printf("%lld %u %d %d", (long long)start, random, rand(), clock() > 0);
}

static int takes_two(int a, int b) { return a + b; }

int main(int count, char** words) {
  const char* part = words[1];
  unsigned long address = count > 2 ? strtoul(words[2], NULL, 0) : 0;
  if (!strcmp(part, "open")) printf("%s %s", opening(words[2], "r"), opening(words[2], "w"));
  if (!strcmp(part, "root")) list("../.."), printf("%d", environ[0] != NULL);
  if (!strcmp(part, "leftovers")) leftovers();
  if (!strcmp(part, "files")) files();
  if (!strcmp(part, "chance")) chance();
  if (!strcmp(part, "echo")) for (int letter; (letter = getchar()) != EOF;) fputc(letter, letter == '!' ? stderr : stdout);
  if (!strcmp(part, "store")) *(long long*)address = -1;
  if (!strcmp(part, "load")) sink = *(unsigned*)address;
  if (!strcmp(part, "fill")) memset((void*)address, 0xff, 0x7fffffff);
  if (!strcmp(part, "copy")) memcpy(&visits, (void*)address, 4);
  if (!strcmp(part, "read-into")) read(0, (void*)address, 4);
  if (!strcmp(part, "write-from")) write(1, (void*)address, 4);
  if (!strcmp(part, "hide-leak")) for (char *block = malloc(8), *at = block - 64; at < block + 64; at++) *at = 0;
  if (!strcmp(part, "many-files")) for (int i = 0; i < 20; i++) ftruncate(creat((char[]){'a' + i, 0}, 0600), 1 << 20);
  void (*miscast)(void) = (void (*)(void))takes_two;
  if (!strcmp(part, "cast")) miscast();
}
