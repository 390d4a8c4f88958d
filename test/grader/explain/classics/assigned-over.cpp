struct Range {
  int* low = new int(0);
  int* high = new int(9);
  Range() = default;
  Range(const Range& other) : low(new int(*other.low)), high(new int(*other.high)) {}
  ~Range() {
    delete low;
    delete high;
  }
};
int main() {
  Range first, second;
  second = first;  // cause: shallow copy of Range; no copy assignment operator; Memory leaks as well
}
