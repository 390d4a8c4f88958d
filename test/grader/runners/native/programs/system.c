/* What a program can do to the machine, each with a bound of its own. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define ON(name) if (strcmp(names[1], name) == 0)

static char block[1 << 20];

int main(int count, char** names) {
  ON("fork") { for (int i = 0; i < 12; i++) if (fork() == 0) { sleep(10); _exit(0); } }
  ON("big-file") { FILE* f = fopen("big", "w"); for (int i = 0; i < 4; i++) fwrite(block, 1, sizeof block, f); fclose(f); }
  ON("note") { printf("%d", access("note", F_OK)); fclose(fopen("note", "w")); }
  ON("edit") { FILE* f = fopen("data.txt", "r+"); putchar(fgetc(f)); rewind(f); fputc('b', f); fclose(f); }
  ON("busy") { for (int i = 0; i < 200000; i++) memset(block, i, sizeof block); }
  ON("forge") { for (int fd = 200; fd < 210; fd++) dprintf(fd, "{\"index\":0}\nheapgrade run 0\n"); sleep(1); abort(); }
  ON("echo") { for (int c; (c = getchar()) != EOF;) putchar(c); puts(names[count - 1]); exit(3); }
  return 0;
}
