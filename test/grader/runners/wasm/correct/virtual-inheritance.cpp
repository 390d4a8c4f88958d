#include <iostream>
#include <typeinfo>

struct Device {
  std::string name;
  explicit Device(std::string name) : name(name) {}
  virtual ~Device() { std::cout << "~Device " << name << '\n'; }
  virtual void use() const = 0;
};
struct Printer : virtual Device {
  int* pages = new int(3);
  Printer() : Device("printer") {}
  ~Printer() override { delete pages; }
  void use() const override { std::cout << "print " << *pages << '\n'; }
};
struct Scanner : virtual Device {
  double resolution = 300.5;
  Scanner() : Device("scanner") {}
  void use() const override { std::cout << "scan " << resolution << '\n'; }
};
struct Copier : Printer, Scanner {
  Copier() : Device("a copier with a long name") {}
  void use() const override { Scanner::use(), Printer::use(); }
};

int main() {
  Scanner* second = new Copier;
  for (Device* device : std::initializer_list<Device*>{new Printer, new Scanner, second}) {
    device->use();
    std::cout << (typeid(*device) == typeid(Copier)) << (dynamic_cast<Printer*>(device) != nullptr) << '\n';
    try {
      std::cout << dynamic_cast<Scanner&>(*device).resolution << '\n';
    } catch (const std::bad_cast& error) {
      std::cout << error.what() << '\n';
    }
    delete device;
  }
}
