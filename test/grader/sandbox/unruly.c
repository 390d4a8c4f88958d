/* Misbehaves as its first argument says. Every way is bounded, so that a broken guard harms nothing. */
#include <arpa/inet.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define WHEN(name) if (strcmp(argv[1], name) == 0)
static char megabyte[1 << 20];

static void on_term(int signal) {
  (void)!write(1, "last words", 10);
  _exit(0);
}

static void write_file(const char *name, int megabytes) {
  FILE *file = fopen(name, "w");
  while (file && megabytes--) fwrite(megabyte, 1, sizeof megabyte, file);
  if (file) fclose(file);
}

int main(int argc, char **argv) {
  alarm(20);
  WHEN("spin") for (;;) {}
  WHEN("sleep") signal(SIGTERM, on_term), pause();
  WHEN("print") for (int i = 0; i < 1000000; i++) puts("a line of output");
  WHEN("allocate") {
    for (int i = 0; i < 128; i++) memset(malloc(1 << 20), 1, 1 << 20);
    pause();
  }
  WHEN("write") write_file("big", 8);
  WHEN("write-many") {
    for (char name[] = "a"; *name <= 'z'; ++*name) write_file(name, 1);
    pause();
  }
  WHEN("fork") {
    int made = 0;
    for (pid_t child; made < 60 && (child = fork()) >= 0; made++)
      if (child == 0) alarm(20), pause();
    printf("%d", made);
  }
  WHEN("detach") {
    if (fork() == 0) setsid(), signal(SIGTERM, SIG_IGN), alarm(20), pause();
    usleep(50000);
    if (argc > 3) pause();
  }
  WHEN("nest") {
    for (int i = 0; i < 60; i++) {
      char name[101] = {0};
      memset(name, 'd', 100);
      if (mkdir(name, 0700) || chdir(name)) return 1;
    }
    return chmod("..", 0);
  }
  WHEN("connect") {
    struct sockaddr_in listener = {AF_INET, htons(atoi(argv[2])), {htonl(INADDR_LOOPBACK)}};
    return connect(socket(AF_INET, SOCK_STREAM, 0), (struct sockaddr *)&listener, sizeof listener) != 0;
  }
  return 0;
}
