"""Hands anything that has `__arrow_c_stream__` to the library that bridge.cpp builds."""

import ctypes


class Bridge:
    def __init__(self, library):
        self._write = ctypes.CDLL(library).write_lines
        self._write.restype = ctypes.c_void_p
        self._export = ctypes.CDLL(library).export_lines
        self._export.restype = ctypes.c_bool
        self._open = ctypes.pythonapi.PyCapsule_GetPointer
        self._open.restype = ctypes.c_void_p
        self._open.argtypes = [ctypes.py_object, ctypes.c_char_p]

    def write(self, table):
        """Returns the address and the size of the JSON Lines."""
        capsule = table.__arrow_c_stream__()  # It releases the stream.
        stream = ctypes.c_void_p(self._open(capsule, b"arrow_array_stream"))
        size, message = ctypes.c_size_t(), ctypes.c_char_p()
        address = self._write(stream, ctypes.byref(size), ctypes.byref(message))
        if address is None:
            raise ValueError(message.value.decode())
        return address, size.value

    def export(self, table, path, threads, zstd_level=0):
        capsule = table.__arrow_c_stream__()
        stream = ctypes.c_void_p(self._open(capsule, b"arrow_array_stream"))
        with open(path, "wb") as file:
            if not self._export(stream, file.fileno(), threads, zstd_level):
                raise OSError(f"{path} could not be written")

    def lines(self, table):
        return ctypes.string_at(*self.write(table)).decode().split("\n")[:-1]
