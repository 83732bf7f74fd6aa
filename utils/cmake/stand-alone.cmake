# The build against an installed ns-3.

include(${CMAKE_CURRENT_LIST_DIR}/sources.cmake)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

find_package(ns3 REQUIRED)
find_package(Eigen3 3.3 REQUIRED NO_MODULE)
find_package(Boost 1.71 REQUIRED)
find_package(nlohmann_json 3.9 REQUIRED)
find_package(Threads REQUIRED)

add_compile_options(-O1 -Wall -Wextra -Wno-unused-parameter -Werror)
add_compile_definitions(NS3_ASSERT_ENABLE NS3_LOG_ENABLE INDOOR_CHANNEL_NS3_MINOR=37)
set_source_files_properties(
  helper/sample-floor-plans.cc test/support/indoor-test.cc
  PROPERTIES COMPILE_DEFINITIONS INDOOR_CHANNEL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include/ns3)
set(module_header "")
foreach(header ${public_headers})
  get_filename_component(name ${header} NAME)
  file(RELATIVE_PATH path ${PROJECT_BINARY_DIR}/include/ns3 ${PROJECT_SOURCE_DIR}/${header})
  file(CONFIGURE OUTPUT include/ns3/${name} CONTENT "#include \"${path}\"\n")
  string(APPEND module_header "#include \"${name}\"\n")
endforeach()
file(CONFIGURE OUTPUT include/ns3/indoor-channel-module.h CONTENT "${module_header}")

add_library(ns3-indoor-channel SHARED ${library_sources})
target_compile_options(ns3-indoor-channel PRIVATE -O2 -fno-math-errno -ffp-contract=off -fno-semantic-interposition)
target_include_directories(ns3-indoor-channel PUBLIC ${PROJECT_BINARY_DIR}/include)
target_link_libraries(
  ns3-indoor-channel
  PUBLIC ns3::libwifi ns3::libspectrum ns3::libbuildings ns3::libpropagation ns3::libantenna
         ns3::libmobility ns3::libnetwork ns3::libstats ns3::libcore
  PRIVATE Eigen3::Eigen Boost::boost nlohmann_json::nlohmann_json Threads::Threads ${CMAKE_DL_LIBS})

if(program_sources)
  add_executable(indoor-channel ${program_sources})
  target_link_libraries(indoor-channel ns3-indoor-channel Eigen3::Eigen)
endif()

if(example_support)
  add_library(example-support STATIC ${example_support})
  target_link_libraries(example-support ns3-indoor-channel)
endif()
foreach(source ${examples})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} $<TARGET_NAME_IF_EXISTS:example-support> ns3-indoor-channel ns3::libinternet)
endforeach()

enable_testing()
add_library(test-support STATIC utils/test-runner.cc ${test_support})
target_link_libraries(test-support ns3-indoor-channel ns3::liblr-wpan ns3::libconfig-store Eigen3::Eigen)
foreach(source ${test_suites})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} test-support)
  target_compile_options(${name} PRIVATE -O0)
  add_test(NAME ${name} COMMAND ${name} --verbose)
endforeach()

find_package(benchmark QUIET)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} $<TARGET_NAME_IF_EXISTS:example-support> ns3-indoor-channel benchmark::benchmark)
endforeach()
