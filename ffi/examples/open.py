"""Opens the body of a saved SIP message through ctypes: open.py LIBRARY MESSAGE."""

import sys
from ctypes import CDLL, byref, c_char_p, c_size_t, c_uint32, c_void_p, string_at
from email.parser import BytesHeaderParser
from pathlib import Path

lib = CDLL(sys.argv[1])
lib.mcptt_error_text.restype = c_char_p
lib.mcptt_buffer_data.restype = c_void_p


def make(function: str, *arguments: object) -> c_void_p:
    """Calls a function whose last parameter is its output."""
    out = c_void_p()
    lib_function = lib[function]
    lib_function.restype = c_void_p
    if error := c_void_p(lib_function(*arguments, byref(out))):
        text = lib.mcptt_error_text(error).decode()
        lib.mcptt_error_free(error)
        raise ValueError(text)
    return out


head, body = Path(sys.argv[2]).read_bytes().split(b"\r\n\r\n", 1)
headers = BytesHeaderParser().parsebytes(head.split(b"\r\n", 1)[1])
content_type = headers["Content-Type"].encode()

secret, user = bytes(range(0x10, 0x20)), b"sip:dispatcher7@mcptt.example"
csk = make("mcptt_key_new", secret, c_size_t(16), c_uint32(0x2BFEF3FE), user, None)
keys = make("mcptt_key_store_new", byref(csk), c_size_t(1))
hop = make("mcptt_hop_new")
clear = make("mcptt_open", content_type, body, c_size_t(len(body)), keys, hop)

length = c_size_t()
data = lib.mcptt_buffer_data(clear, byref(length))
sys.stdout.buffer.write(string_at(data, length.value))

lib.mcptt_buffer_free(clear)
lib.mcptt_hop_free(hop)
lib.mcptt_key_store_free(keys)
lib.mcptt_key_free(csk)
