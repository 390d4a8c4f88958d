int main(void) {
  char *word = "heap";  // cause: a string literal is changed
  word[0] = 'H';
}
