class Buffer {
 public:
  Buffer() : bytes(new char[8]) {}
  ~Buffer() { delete[] bytes; }

 private:
  char* bytes;
};
void look(Buffer buffer) {}
int main() {
  Buffer buffer;
  look(buffer);  // cause: shallow copy of Buffer; no copy constructor; by reference
}
