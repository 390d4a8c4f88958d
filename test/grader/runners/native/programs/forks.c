/* Each part forks. The first argument picks one, and every wait and loop has a bound. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define ON(name) if (strcmp(names[1], name) == 0)
#define IN_CHILD(code) if (fork() == 0) { code; exit(0); }

int* kept;
volatile long sink;

static void lose(size_t size) { sink = malloc(size) != NULL; }
static void read_freed(void) { int* p = malloc(64); free(p); sink = p[8]; } // "read_freed"

static void print_status(void) {
  for (int status; wait(&status) > 0;) printf("%d ", WIFSIGNALED(status) ? -WTERMSIG(status) : WEXITSTATUS(status));
}

int main(int count, char** names) {
  (void)count;
  ON("clean") { int* p = malloc(8); IN_CHILD(free(malloc(16)); exit(3)) print_status(); free(p); }
  ON("leak") { IN_CHILD(lose(24); _exit(0)) }
  ON("lost-before") { lose(40); IN_CHILD() IN_CHILD() }
  ON("drops-inherited") { kept = malloc(48); IN_CHILD(kept = NULL) print_status(); free(kept); }
  ON("keeps") { kept = malloc(8); IN_CHILD(static void* volatile own; own = malloc(56)) print_status(); free(kept); }
  ON("grandchild") { IN_CHILD(IN_CHILD(lose(72)) print_status()) }
  ON("side-by-side") { for (int i = 0; i < 3; i++) IN_CHILD(lose(10)) }
  ON("error") { for (int i = 0; i < 2; i++) { IN_CHILD(read_freed()) print_status(); } }
  ON("not-awaited") { IN_CHILD(read_freed()) return 0; }
  ON("crash") { IN_CHILD(*kept = 1) }
  ON("abort") { IN_CHILD(abort()) }
  ON("spin") { IN_CHILD(for (long i = 0; i < 100000000; i++) sink = i) }
  ON("killed") { pid_t child = fork(); if (child == 0) sleep(20), _exit(0); kill(child, SIGKILL); }
  ON("left-behind") { IN_CHILD(setsid(); sleep(20)) return 0; }
  ON("ignores") { signal(SIGUSR1, SIG_IGN); IN_CHILD(kill(getpid(), SIGUSR1)) }
  ON("obeys") { IN_CHILD(kill(getpid(), SIGUSR1)) }
  ON("in-turn") { for (int i = 0; i < 7; i++) { if (vfork() == 0) execl("/bin/true", "true", NULL), _exit(1); print_status(); } }
  print_status();
}
