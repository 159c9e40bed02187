# Defines relief::relief (static), relief::shared and relief::program.
include(${CMAKE_CURRENT_LIST_DIR}/Libraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/relief-targets.cmake)
