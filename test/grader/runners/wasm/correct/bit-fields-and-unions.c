#include <stdio.h>
#include <stdlib.h>

typedef struct {
  unsigned is_number : 1, is_negative : 1, width : 5;
  union { int number; char letter; double unused; };
} Token;

static Token copy_of(Token token) { return token; }

int main(void) {
  Token* tokens = malloc(2 * sizeof(Token));
  tokens[0].is_number = 1, tokens[0].width = 17, tokens[0].number = 40;
  tokens[1].is_number = 0, tokens[1].letter = 'x';
  for (int i = 0; i < 2; i++) {
    Token token = copy_of(tokens[i]);
    if (token.is_number) printf("%*d\n", token.width, token.number);
    else printf("%c\n", token.letter);
  }
  unsigned char* seen = malloc(4);
  for (int bit = 0; bit < 20; bit++) bit % 3 ? (seen[bit / 8] &= ~(1 << bit % 8)) : (seen[bit / 8] |= 1 << bit % 8);
  for (int bit = 0; bit < 20; bit++) putchar(seen[bit / 8] >> bit % 8 & 1 ? '1' : '0');
  free(seen), free(tokens);
}
