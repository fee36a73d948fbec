# Makes what jsonpress_overlay() gives to a target, from the library's `objects`, in `folder`:
#
#   jsonpress_bridge.o      the bridge and all that it calls, as one object. Its unused code is gone
#                           already, so the user's linker needs no option. Only the bridge's symbols
#                           are global, and they are weak, so any number of copies link together
#   libjsonpress_overlay.a  that object and then all the others, for a target that also calls the API
cmake_minimum_required(VERSION 3.16)
include("${request}")

set(object "${folder}/jsonpress_bridge.o")
set(archive "${folder}/libjsonpress_overlay.a")
set(bridge "_ZN9jsonpress6detail6bridge*")

# Most other flags would add a run-time library.
separate_arguments(flags UNIX_COMMAND "${flags}")
list(FILTER flags INCLUDE REGEX "^(-m(32|64|x32|abi=.*|[a-z]*-endian)|-E[BL]|--target=.*|-flto.*|-O.*)$")
if(flags MATCHES "-flto")
  list(APPEND flags -fPIC -ffunction-sections -fdata-sections)
  if(compiler_id STREQUAL "GNU")
    list(APPEND flags -flinker-output=nolto-rel)
  endif()
endif()

function(make_archive)
  file(REMOVE "${archive}")
  execute_process(RESULT_VARIABLE failed COMMAND "${archiver}" qcs "${archive}" ${ARGN})
  if(failed)
    message(FATAL_ERROR "jsonpress: ${archiver} could not make ${archive}")
  endif()
endfunction()

# Of an archive, the linker leaves out whole files, with their static constructors.
make_archive(${objects})
execute_process(RESULT_VARIABLE failed ERROR_VARIABLE errors COMMAND ${compiler} ${flags} -r -nostdlib
  -Wl,--gc-sections,--build-id=none,-u,jsonpress_bridge_roots "${archive}" -o "${object}")
if(NOT failed)
  # A group of sections could be replaced by its namesake in the user's code, without its local symbols.
  execute_process(RESULT_VARIABLE failed ERROR_VARIABLE errors COMMAND "${objcopy}" --wildcard
    --remove-section=.group --keep-global-symbol=${bridge} --weaken-symbol=${bridge} "${object}")
endif()
if(failed)
  message(WARNING "jsonpress: this linker or objcopy cannot make the bridge into one object. So under "
    "jsonpress_overlay(), programs are larger, and the users of an installed static library must link "
    "jsonpress too.\n${failed} ${errors}")
  execute_process(COMMAND ${compiler} ${flags} -x c++ -c /dev/null -o "${object}")
endif()
make_archive("${object}" ${objects})
