"""Sends _NET_WM_MOVERESIZE. Usage: move-resize.py WINDOW DIRECTION"""

import sys

from Xlib import X, display
from Xlib.protocol import event

window, direction = (int(word, 0) for word in sys.argv[1:])
d = display.Display()
message = event.ClientMessage(window=window, client_type=d.intern_atom('_NET_WM_MOVERESIZE'), data=(32, [0, 0, direction, 0, 1]))
d.screen().root.send_event(message, event_mask=X.SubstructureRedirectMask | X.SubstructureNotifyMask)
d.sync()
