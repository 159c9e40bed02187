# Turns Latin Modern Math into a C file, and names that file in RELIEF_FONT_SOURCE.
find_package(Freetype REQUIRED)
find_file(RELIEF_FONT latinmodern-math.otf
  PATHS /usr/share/texmf/fonts/opentype/public/lm-math
        /usr/share/texmf-dist/fonts/opentype/public/lm-math
        /usr/share/texlive/texmf-dist/fonts/opentype/public/lm-math
        /Library/TeX/Root/texmf-dist/fonts/opentype/public/lm-math
        /Library/Fonts "$ENV{HOME}/Library/Fonts"
  NO_CMAKE_FIND_ROOT_PATH
  DOC "The font file latinmodern-math.otf")
if(NOT EXISTS "${RELIEF_FONT}")
  message(FATAL_ERROR "Latin Modern Math was not found. Install fonts-lmodern (Debian) or "
    "font-latin-modern-math (Homebrew), or pass -DRELIEF_FONT=/path/to/latinmodern-math.otf")
endif()

add_executable(relief_font_generator EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/fonts/generate.c)
target_include_directories(relief_font_generator PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(relief_font_generator PRIVATE Freetype::Freetype)

set(RELIEF_FONT_SOURCE ${PROJECT_BINARY_DIR}/font_tables.c)
add_custom_command(OUTPUT ${RELIEF_FONT_SOURCE}
  COMMAND relief_font_generator ${RELIEF_FONT} ${PROJECT_SOURCE_DIR}/fonts/glyphs.txt
          ${RELIEF_FONT_SOURCE}
  DEPENDS relief_font_generator ${RELIEF_FONT} ${PROJECT_SOURCE_DIR}/fonts/glyphs.txt
  COMMENT "Compiling in Latin Modern Math"
  VERBATIM)
