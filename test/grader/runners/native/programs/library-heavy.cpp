// Correct code that leans on the standard library.
#include <algorithm>
#include <fstream>
#include <functional>
#include <iomanip>
#include <iostream>
#include <map>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <thread>
#include <vector>

int main() {
  std::ofstream("numbers.txt") << "3 1 2 x";
  std::ifstream file("numbers.txt");
  std::map<std::string, std::shared_ptr<std::vector<int>>> lists{{"read", std::make_shared<std::vector<int>>()}};
  std::ostringstream text;
  try {
    for (std::string word; file >> word;) lists.at("read")->push_back(std::stoi(word));
  } catch (const std::invalid_argument& error) {
    text << std::setw(8) << error.what() << std::fixed << 1.5;
  }
  std::function<void()> sort = [list = lists["read"]] { std::sort(list->begin(), list->end()); };
  std::thread(sort).join();
  std::cout << text.str() << lists["read"]->front() << std::endl;
}
