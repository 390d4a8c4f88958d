int main() {
  void (*callback)() = nullptr;
  callback();  //~ null-pointer InvalidJump
  return 0;
}
