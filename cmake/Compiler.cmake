set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
add_compile_definitions(_XOPEN_SOURCE=700)

# Fused multiply-adds would make results depend on the processor. Nothing reads errno after a
# maths call, and without it square roots are single instructions. Nothing traps
# floating-point exceptions either, which lets loops with conditions be vectorized.
add_compile_options(-ffp-contract=off -fno-math-errno -fno-trapping-math)

# Link-time optimisation is left off: it gains under 5%, and makes each link take seconds.
# -DCMAKE_INTERPROCEDURAL_OPTIMIZATION=ON turns it on.

if(PRONAV_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -UNDEBUG) # with the assertions on
  add_link_options(-fsanitize=address,undefined)
  # Assimp and GEOS throw C++ exceptions. The sanitizer can pass those on only if the C++ library
  # is there when the program starts.
  add_link_options(LINKER:--push-state,--no-as-needed,-lstdc++,--pop-state)
endif()

if(PRONAV_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread)
  add_link_options(-fsanitize=thread)
endif()

function(pronav_compile_strictly target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes
    -Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings
    $<$<BOOL:${PRONAV_WERROR}>:-Werror>)
endfunction()
