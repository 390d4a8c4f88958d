/* On Linux size_t is unsigned long, so std::min and std::max take the two together. See compiler/remedies.ts. */
#include <type_traits>

#define __MIXED(name, sign)                                                                                    \
  template <class _A, class _B,                                                                                \
            __enable_if_t<__is_integral(_A) && __is_integral(_B) && sizeof(_A) * sizeof(_B) == 4 * 8 &&        \
                              __is_signed(_A) == __is_signed(_B), int> = 0>                                    \
  _LIBCPP_CONSTEXPR decltype(_A() + _B()) name(const _A& __a, const _B& __b) { return __b sign __a ? __b : __a; }

_LIBCPP_BEGIN_NAMESPACE_STD
__MIXED(min, <)
__MIXED(max, >)
_LIBCPP_END_NAMESPACE_STD
