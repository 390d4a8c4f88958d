#include <algorithm>
#include <bitset>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <iomanip>
#include <iostream>
#include <limits>
#include <locale>
#include <map>
#include <memory>
#include <mutex>
#include <sstream>
#include <string>
#include <vector>

const char* nameOf(int) { return "int"; }
const char* nameOf(long) { return "long"; }
const char* nameOf(long long) { return "long long"; }

struct Commas : std::numpunct<char> {
  std::string do_grouping() const override { return "\3"; }
};

int main() {
  long factorial = 1;
  for (int i = 1; i <= 20; i++) factorial *= i;
  std::cout << factorial << ' ' << std::numeric_limits<unsigned long>::max() << ' ' << std::to_string(-factorial) << '\n';
  std::cout << nameOf(1) << nameOf(1L) << nameOf(1LL) << nameOf(3000000000) << nameOf(std::int64_t{1}) << '\n';
  std::istringstream in("9000000000 -9000000000 18000000000000000000 7");
  std::vector<long> values(2);
  unsigned long huge;
  std::size_t count;
  in >> values[0] >> values[1] >> huge >> count;
  values.push_back(std::stol("5000000000", &count));
  std::sort(values.begin(), values.end());
  for (long value : values) std::cout << std::setw(14) << std::abs(value) << std::hex << ' ' << value << std::dec;
  std::cout << '\n' << std::max(huge, values.size()) << ' ' << std::min(values.size(), 2UL) << ' ' << count << '\n';
  std::cout << std::stoul("18000000000000000000") % 97 << ' ' << std::lround(1e15) << ' '
            << std::bitset<40>(1UL << 39).to_ulong() << '\n';
  auto shared = std::make_shared<std::map<long, std::string>>();
  std::weak_ptr<std::map<long, std::string>> weak = shared;
  (*weak.lock())[factorial] = "twenty";
  std::cout << shared.use_count() << shared->begin()->first << '\n';
  std::once_flag once;
  for (int i = 0; i < 2; i++) std::call_once(once, [] { std::cout << "once\n"; });
  std::ostringstream out;
  out.imbue(std::locale(out.getloc(), new Commas));
  std::use_facet<std::num_put<char>>(out.getloc()).put(out, out, ' ', factorial);
  std::cout << out.str() << ' ' << std::chrono::nanoseconds(std::chrono::hours(1000)).count() << '\n';
  try {
    throw factorial;
  } catch (long caught) {
    std::cout << caught << '\n';
  }
}
