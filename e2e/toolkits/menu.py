"""A window with a menu of three colours. It takes the one that is chosen as its title.

Usage: menu.py gtk3|gtk4|qt|qt-bar
"""

import sys

COLORS = ["Red", "Green", "Blue"]
SIZE = (360, 240)


def gtk3():
    import gi

    gi.require_version("Gtk", "3.0")
    from gi.repository import Gtk

    window = Gtk.Window(title="gtk3")
    menu = Gtk.Menu()
    for name in COLORS:
        item = Gtk.MenuItem(label=name)
        item.connect("activate", lambda item: window.set_title(item.get_label()))
        menu.append(item)
    menu.show_all()
    area = Gtk.EventBox()
    area.connect("button-press-event", lambda _, event: menu.popup_at_pointer(event))
    window.add(area)
    window.set_default_size(*SIZE)
    window.connect("destroy", Gtk.main_quit)
    window.show_all()
    Gtk.main()


def gtk4():
    import gi

    gi.require_version("Gtk", "4.0")
    from gi.repository import Gio, GLib, Gtk

    Gtk.init()
    window = Gtk.ApplicationWindow(title="gtk4")
    menu = Gio.Menu()
    for name in COLORS:
        action = Gio.SimpleAction(name=name)
        action.connect("activate", lambda action, _: window.set_title(action.get_name()))
        window.add_action(action)
        menu.append(name, f"win.{name}")
    window.set_child(Gtk.MenuButton(label="Colour", menu_model=menu))
    window.set_default_size(*SIZE)
    window.present()
    GLib.MainLoop().run()


def qt():
    from PyQt5.QtCore import Qt
    from PyQt5.QtWidgets import QApplication, QMenu, QWidget

    application = QApplication(["menu"])
    window = QWidget(windowTitle="qt", contextMenuPolicy=Qt.CustomContextMenu)
    menu = QMenu(window, triggered=lambda action: window.setWindowTitle(action.text()))
    for name in COLORS:
        menu.addAction(name)
    window.customContextMenuRequested.connect(lambda point: menu.popup(window.mapToGlobal(point)))
    window.resize(*SIZE)
    window.show()
    application.exec()


def qt_bar():
    """The colours are the second menu of a bar, whose first has a submenu."""
    from PyQt5.QtWidgets import QApplication, QMainWindow

    application = QApplication(["menu"])
    window = QMainWindow(windowTitle="qt-bar")
    window.menuBar().addMenu("File").addMenu("Recent").addAction("Nothing")
    menu = window.menuBar().addMenu("Colour")
    menu.triggered.connect(lambda action: window.setWindowTitle(action.text()))
    for name in COLORS:
        menu.addAction(name)
    window.resize(*SIZE)
    window.show()
    application.exec()


{"gtk3": gtk3, "gtk4": gtk4, "qt": qt, "qt-bar": qt_bar}[sys.argv[1]]()
