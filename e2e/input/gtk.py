"""A GTK 3 window with a text field above an empty area. Usage: gtk.py TITLE"""
import json
import sys

import gi

gi.require_version("Gtk", "3.0")
gi.require_version("Gdk", "3.0")
from gi.repository import Gdk, Gtk


def report(kind, **fields):
    print(json.dumps({"type": kind, **fields}))
    return True


def position(widget, event):
    """From the corner of the window's content."""
    origin = widget.get_allocation()
    corner = box.get_allocation()
    return {"x": event.x + origin.x - corner.x, "y": event.y + origin.y - corner.y}


def on_button(widget, event):
    if event.type == Gdk.EventType.BUTTON_PRESS:
        report("press", button=event.button, **position(widget, event))
    elif event.type == Gdk.EventType.BUTTON_RELEASE:
        report("release", button=event.button, **position(widget, event))
    return True


def on_touch(widget, event):
    return report(event.type.value_nick, **position(widget, event.touch))


def on_key(_widget, event):
    report("key", code=event.hardware_keycode - 8, name=Gdk.keyval_name(event.keyval))


entry = Gtk.Entry(height_request=40, input_purpose=Gtk.InputPurpose.EMAIL)
entry.connect("changed", lambda _: report("text", text=entry.get_text()))
entry.connect("preedit-changed", lambda _, text: report("preedit", text=text))

area = Gtk.DrawingArea(can_focus=True)
area.add_events(Gdk.EventMask.ALL_EVENTS_MASK)
area.connect("realize", lambda _: area.get_window().set_cursor(Gdk.Cursor.new_from_name(area.get_display(), "crosshair")))
area.connect("button-press-event", on_button)
area.connect("button-release-event", on_button)
area.connect("touch-event", on_touch)
area.connect("scroll-event", lambda _, event: report("scroll", x=event.delta_x, y=event.delta_y))

box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
box.pack_start(entry, False, False, 0)
box.pack_start(area, True, True, 0)

window = Gtk.Window(title=sys.argv[1], default_width=340, default_height=340, child=box)
window.connect("key-press-event", on_key)
window.show_all()
Gtk.main()
