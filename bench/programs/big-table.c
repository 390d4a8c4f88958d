/* The longest common subsequence, in a global table that is far larger than it need be. */
#include <stdio.h>

enum { ROOM = 5000, LENGTH = 3000 };

int table[ROOM][ROOM];
char a[ROOM], b[ROOM];

int main(void) {
  unsigned seed = 1;
  for (int i = 0; i < LENGTH; i++) {
    a[i] = 'a' + ((seed = seed * 1103515245 + 12345) >> 16) % 4;
    b[i] = 'a' + ((seed = seed * 1103515245 + 12345) >> 16) % 4;
  }
  for (int i = 1; i <= LENGTH; i++)
    for (int j = 1; j <= LENGTH; j++) {
      int best = table[i - 1][j] > table[i][j - 1] ? table[i - 1][j] : table[i][j - 1];
      table[i][j] = a[i - 1] == b[j - 1] ? table[i - 1][j - 1] + 1 : best;
    }
  printf("%d\n", table[LENGTH][LENGTH]);
}
