"""A window to drag text out of and drop text on. It prints what happens.

Usage: dragger.py gtk|qt TITLE TEXT
"""

import sys

toolkit, title, text = sys.argv[1:]


def say(*words):
    print(*words, flush=True)


def gtk():
    import gi

    gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
    from gi.repository import Gdk, Gtk

    area = Gtk.EventBox()
    area.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
    area.drag_source_add_text_targets()
    area.drag_dest_set(Gtk.DestDefaults.ALL, [], Gdk.DragAction.COPY)
    area.drag_dest_add_uri_targets()
    area.drag_dest_add_text_targets()
    area.connect("drag-data-get", lambda _, context, data, *rest: data.set_text(text, -1))
    area.connect("drag-motion", lambda *_: say("over"))
    area.connect("drag-data-received", lambda _, context, x, y, data, *rest: say("got", data.get_text() or data.get_uris()[0]))
    area.connect("drag-end", lambda *_: say("end"))
    window = Gtk.Window(title=title, decorated=False, default_width=300, default_height=200, child=area)
    window.show_all()
    Gtk.main()


def qt():
    from PyQt5.QtCore import QMimeData, Qt
    from PyQt5.QtGui import QDrag
    from PyQt5.QtWidgets import QApplication, QWidget

    class Window(QWidget):
        def mouseMoveEvent(self, event):
            drag, data = QDrag(self), QMimeData()
            data.setText(text)
            drag.setMimeData(data)
            drag.exec(Qt.CopyAction)
            say("end")

        def dragEnterEvent(self, event):
            event.acceptProposedAction()

        def dragMoveEvent(self, event):
            say("over")

        def dropEvent(self, event):
            data = event.mimeData()
            say("got", data.urls()[0].toString() if data.hasUrls() else data.text())
            event.acceptProposedAction()

    application = QApplication(["dragger"])
    window = Window(windowTitle=title, acceptDrops=True)
    window.resize(300, 200)
    window.show()
    application.exec()


{"gtk": gtk, "qt": qt}[toolkit]()
