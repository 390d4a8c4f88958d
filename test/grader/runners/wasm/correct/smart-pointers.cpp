#include <iostream>
#include <memory>
#include <vector>

struct Folder : std::enable_shared_from_this<Folder> {
  std::string name;
  std::weak_ptr<Folder> parent;
  std::vector<std::shared_ptr<Folder>> children;
  std::unique_ptr<int[]> sizes = std::make_unique<int[]>(4);

  explicit Folder(const char* name) : name(name) {}
  std::shared_ptr<Folder> add(const char* child) {
    children.push_back(std::make_shared<Folder>(child));
    children.back()->parent = shared_from_this();
    return children.back();
  }
  std::string path() const { return parent.expired() ? name : parent.lock()->path() + "/" + name; }
};

int main() {
  std::shared_ptr<Folder> root(new Folder("root"));
  auto leaf = root->add("documents")->add("courses");
  std::cout << leaf->path() << ' ' << leaf.use_count() << ' ' << leaf->sizes[3] << '\n';
  root.reset();
  std::cout << leaf->path() << '\n';
  std::unique_ptr<char, void (*)(void*)> raw(static_cast<char*>(std::malloc(8)), std::free);
}
