#include <errno.h>
#include <stdio.h>
#include <string.h>

typedef struct { int id; float balance; } Account;

int main(void) {
  FILE* file = fopen("accounts.bin", "w+b");
  for (int id = 0; id < 5; id++) fwrite(&(Account){id, id * 1.5f}, sizeof(Account), 1, file);
  Account account;
  fseek(file, -2 * (long)sizeof account, SEEK_END);
  while (fread(&account, sizeof account, 1, file) == 1) printf("%d %g at %ld\n", account.id, account.balance, ftell(file));
  fclose(file);
  printf("%d\n", remove("accounts.bin"));
  if (!fopen("accounts.bin", "r")) puts(strerror(errno));

  FILE* scratch = tmpfile();
  fprintf(scratch, "12 0x1f 2.5e3 word\n");
  rewind(scratch);
  int decimal, hexadecimal;
  double real;
  char rest[16];
  printf("%d", fscanf(scratch, "%d %i %lf ", &decimal, &hexadecimal, &real));
  printf(" %d %d %.1f %s", decimal, hexadecimal, real, fgets(rest, sizeof rest, scratch));
  fclose(scratch);
}
