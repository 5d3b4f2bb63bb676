find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Boost REQUIRED)
include(GoogleTest)
# Debian's own Python is the one that sees Debian's Python packages.
find_program(PYTHON python3 HINTS /usr/bin REQUIRED)

add_executable(peakwait_tests support/main.cpp)
peakwait_add_folders(peakwait_tests exact paper beyond optimal audit claims bidfile oracle cli fuzz)
target_include_directories(peakwait_tests PRIVATE .)
target_compile_options(peakwait_tests PRIVATE -O0)  # The library does the work; this only shortens the build.
target_compile_definitions(peakwait_tests PRIVATE PEAKWAIT_ROOT="${PROJECT_SOURCE_DIR}"
                           PEAKWAIT_PROGRAM="$<TARGET_FILE:peakwait_program>")
target_link_libraries(peakwait_tests PRIVATE peakwait_commands GTest::gmock rapidcheck_gtest rapidcheck Boost::headers)
add_dependencies(peakwait_tests peakwait_program)
gtest_discover_tests(peakwait_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)

# A test that sanitizers and coverage have nothing to add to.
function(add_script_test name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES LABELS uninstrumented
                       ENVIRONMENT "PEAKWAIT=$<TARGET_FILE:peakwait_program>;PYTHONDONTWRITEBYTECODE=1")
endfunction()

add_script_test(claim_matrix ${PYTHON} coverage/claim_matrix.py . ${PROJECT_BINARY_DIR}/claim-matrix.md)
file(GLOB scripts CONFIGURE_DEPENDS project/test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_script_test(${name} ${PYTHON} ${script})
endforeach()
set_tests_properties(test_pages_in_browser PROPERTIES TIMEOUT 300)
add_script_test(python_package ${PYTHON} -m pytest -q -p no:cacheprovider tests/python)

add_executable(peakwait_model_cases proofs/main.cpp)
target_link_libraries(peakwait_model_cases PRIVATE peakwait fmt)
add_script_test(proofs tests/proofs/check ${PROJECT_BINARY_DIR})
add_script_test(proof_guards proofs/check-guards)
add_subdirectory(../proofs/Source ${PROJECT_BINARY_DIR}/source-proof)
foreach(part IN ITEMS allocation auction controls)
  add_script_test(source_proof_${part} peakwait_source_proof ${part})
endforeach()
add_script_test(packaging tests/packaging/check ${PROJECT_BINARY_DIR})
add_script_test(mistakes_fit ${PYTHON} tests/mutation/mutate.py ${PROJECT_BINARY_DIR} --list)
add_script_test(harmless_mutants_fit ${PYTHON} tests/mutation/example_mutants.py $<TARGET_FILE:peakwait_program> --list)
add_script_test(benchmarks_run ${PYTHON} tests/benchmarks/measure.py $<TARGET_FILE:peakwait_program> --smoke)

# The longest start first, so that no core idles at the end.
set_tests_properties(proofs test_example packaging test_manual python_package PROPERTIES COST 100)
