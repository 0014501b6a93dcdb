# Defines the target srflp::srflp. The paths are relative to this file, so the unpacked folder may lie anywhere.
if(NOT TARGET srflp::srflp)
    get_filename_component(_srflp_prefix "${CMAKE_CURRENT_LIST_DIR}/../../.." ABSOLUTE)
    add_library(srflp::srflp SHARED IMPORTED)
    set_target_properties(srflp::srflp PROPERTIES
        IMPORTED_LOCATION "${_srflp_prefix}/lib/libsrflp.so.1"
        IMPORTED_SONAME libsrflp.so.1
        INTERFACE_INCLUDE_DIRECTORIES "${_srflp_prefix}/include"
    )
    unset(_srflp_prefix)
endif()
