struct Box {
  int* value = new int(1);
  Box& operator=(const Box& other) {
    delete value;  // cause: assigned to itself
    int copy = *other.value;
    value = new int(copy);
    return *this;
  }
  ~Box() { delete value; }
};
int main() {
  Box box;
  Box& same = box;
  box = same;
}
