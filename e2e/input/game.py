"""An SDL window that takes the mouse on the first click and lets go on a key, as games do. Usage: game.py TITLE"""
import ctypes
import json
import struct
import sys

INIT_VIDEO, KEY_DOWN, MOUSE_MOTION, BUTTON_DOWN = 0x20, 0x300, 0x400, 0x401

sdl = ctypes.CDLL("libSDL2-2.0.so.0")
sdl.SDL_CreateWindow.restype = ctypes.c_void_p
sdl.SDL_Init(INIT_VIDEO)
window = ctypes.c_void_p(sdl.SDL_CreateWindow(sys.argv[1].encode(), 100, 100, 300, 200, 0))
sdl.SDL_GetWindowSurface(window)

event = ctypes.create_string_buffer(64)
turned = 0
while sdl.SDL_WaitEvent(event):
    (kind,) = struct.unpack_from("I", event)
    if kind == BUTTON_DOWN:
        sdl.SDL_SetRelativeMouseMode(True)
    elif kind == KEY_DOWN:
        sdl.SDL_SetRelativeMouseMode(False)
    elif kind == MOUSE_MOTION and sdl.SDL_GetRelativeMouseMode():
        turned += struct.unpack_from("i", event, 28)[0]
        print(json.dumps({"type": "turn", "by": turned}))
    elif kind != MOUSE_MOTION:
        sdl.SDL_UpdateWindowSurface(window)
