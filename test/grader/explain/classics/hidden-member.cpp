class Tally {
  int* counts = nullptr;

 public:
  void start(int size) {
    int* counts = new int[size]();  // cause: hides the member counts
    counts[0] = 1;
  }
  void add(int at) { counts[at]++; }
};
int main() {
  Tally tally;
  tally.start(4);
  tally.add(2);
}
