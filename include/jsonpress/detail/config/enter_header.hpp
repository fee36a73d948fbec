// Opens every public header, and leave_header.hpp closes it. In between, the macros with which
// other libraries take ordinary words are hidden: from our code, and from the headers that it
// includes.
//
// Each header also sets aside the caller's `#pragma pack`. It has to do so itself, since Clang
// warns of an included file that changes the packing.

// The first header of libstdc++ removes `min` and `max` for good, and later ones count on that.
#include <cstddef>
#include <jsonpress/detail/config/language.hpp>

// Windows
#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max
#pragma push_macro("near")
#undef near
#pragma push_macro("far")
#undef far
#pragma push_macro("small")
#undef small
#pragma push_macro("interface")
#undef interface
#pragma push_macro("ERROR")
#undef ERROR
#pragma push_macro("STRICT")
#undef STRICT
#pragma push_macro("TRUE")
#undef TRUE
#pragma push_macro("FALSE")
#undef FALSE

// Qt
#pragma push_macro("emit")
#undef emit
#pragma push_macro("signals")
#undef signals
#pragma push_macro("slots")
#undef slots
#pragma push_macro("foreach")
#undef foreach
#pragma push_macro("forever")
#undef forever

// Xlib
#pragma push_macro("Bool")
#undef Bool
#pragma push_macro("True")
#undef True
#pragma push_macro("False")
#undef False
#pragma push_macro("None")
#undef None
#pragma push_macro("Status")
#undef Status
#pragma push_macro("Success")
#undef Success
#pragma push_macro("Complex")
#undef Complex

// macOS
#pragma push_macro("check")
#undef check
#pragma push_macro("verify")
#undef verify
#pragma push_macro("require")
#undef require
#pragma push_macro("nil")
#undef nil
