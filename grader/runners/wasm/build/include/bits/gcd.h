// libstdc++'s <algorithm> has this helper, and programs have come to use it.
#pragma once

namespace std {
template <class Number>
Number __gcd(Number a, Number b) {
  return b == 0 ? a : __gcd<Number>(b, a % b);
}
}  // namespace std
