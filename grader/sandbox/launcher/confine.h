/* What replaces namespaces where there are none: Landlock for files and seccomp for the network.
 * The grader is told of each that this kernel lacks. */
#if defined(__linux__) && (defined(__x86_64__) || defined(__aarch64__))
#include <stdint.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>

/* The kernel's numbers, spelled out because the headers may be older than the kernel, or absent. */
enum { IO_URING_SETUP = 425, CREATE_RULESET = 444, ADD_RULE = 445, RESTRICT_SELF = 446 };
enum { EXECUTE = 1, WRITE_FILE = 2, READ_FILE = 4, READ_DIR = 8, REFER = 1 << 13, TRUNCATE = 1 << 14 };

static int confine_files(char **paths, int count) {
  long version = syscall(CREATE_RULESET, NULL, 0, 1);
  uint64_t everything = (REFER - 1) | (version >= 2 ? REFER : 0) | (version >= 3 ? TRUNCATE : 0);
  int rules = version < 1 ? -1 : syscall(CREATE_RULESET, &everything, sizeof everything, 0);
  if (rules < 0) return 0;
  for (int i = 0; i < count; i++) {
    struct __attribute__((packed)) {
      uint64_t allowed;
      int32_t file;
    } rule = {everything, open(paths[i], O_PATH | O_CLOEXEC)};
    struct stat info;
    if (rule.file < 0 || fstat(rule.file, &info) != 0) continue;
    if (i > 0) rule.allowed = READ_FILE | (S_ISCHR(info.st_mode) ? WRITE_FILE : EXECUTE) | (S_ISDIR(info.st_mode) ? READ_DIR : 0);
    if (i > 0 && paths[i][strlen(paths[i]) - 1] == '/') rule.allowed = READ_DIR;
    if (syscall(ADD_RULE, rules, 1, &rule, 0) != 0 && i == 0) fail("Landlock");
    close(rule.file);
  }
  return syscall(RESTRICT_SELF, rules, 0) == 0;
}

static int confine_calls(void) {
  enum { LOAD = 0x20, IF_EQUAL = 0x15, IF_AT_LEAST = 0x35, RETURN = 0x06, ALLOW = 0x7fff0000, DENY = 0x50000 | EPERM };
#ifdef __x86_64__
  const uint32_t architecture = 0xc000003e;
#else
  const uint32_t architecture = 0xc00000b7;
#endif
#define REFUSE(call) {IF_EQUAL, 0, 1, call}, {RETURN, 0, 0, DENY}
  struct {
    uint16_t code;
    uint8_t skip_if_true, skip_if_false;
    uint32_t value;
  } filter[] = {
      /* The 32-bit interfaces number their calls differently. */
      {LOAD, 0, 0, 4}, {IF_EQUAL, 1, 0, architecture}, {RETURN, 0, 0, DENY},
      {LOAD, 0, 0, 0}, {IF_AT_LEAST, 0, 1, 0x40000000}, {RETURN, 0, 0, DENY},
      REFUSE(SYS_socket), REFUSE(SYS_socketpair), REFUSE(IO_URING_SETUP),
      /* What these make would outlive the run. */
      REFUSE(SYS_shmget), REFUSE(SYS_msgget), REFUSE(SYS_semget), REFUSE(SYS_mq_open), REFUSE(SYS_add_key),
      {RETURN, 0, 0, ALLOW},
  };
  struct {
    unsigned short length;
    void *filter;
  } program = {sizeof filter / sizeof *filter, filter};
  return prctl(PR_SET_SECCOMP, 2, &program) == 0;
}

static void confine(char **paths, int count) {
  if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0) fail("giving up privileges");
  if (!confine_files(paths, count)) dprintf(GRADER, "open files\n");
  if (!confine_calls()) dprintf(GRADER, "open network\n");
}
#else
static void confine(char **paths, int count) { dprintf(GRADER, "open files\nopen network\n"); }
#endif
