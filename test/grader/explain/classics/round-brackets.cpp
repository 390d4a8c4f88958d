int main() {
  int* scores = new int(3);  // cause: in place of
  scores[1] = 0;
  delete scores;
}
