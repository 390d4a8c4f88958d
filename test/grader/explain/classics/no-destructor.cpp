class Pile {  // cause: Pile has no destructor
  int* items;

 public:
  Pile() { items = new int[4]; }
};
int main() {
  Pile pile;
}
