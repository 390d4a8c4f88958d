# Takes the place of a test framework that the course's CMake would download: the installed one is used.
find_package(GTest CONFIG QUIET GLOBAL)
find_package(Catch2 CONFIG QUIET GLOBAL)
find_package(doctest CONFIG QUIET GLOBAL)
foreach(library gtest gtest_main gmock gmock_main)
  if(TARGET GTest::${library} AND NOT TARGET ${library})
    add_library(${library} ALIAS GTest::${library})
  endif()
endforeach()
