"""A window that copies the files copy.* on Ctrl+C, and on Ctrl+V pastes into the files paste.* and prints a line."""

from pathlib import Path

from PyQt5.QtCore import QMimeData
from PyQt5.QtGui import QKeySequence
from PyQt5.QtWidgets import QApplication, QShortcut, QWidget

TYPES = {"txt": "text/plain", "html": "text/html", "png": "image/png", "own": "application/x-pad"}


def copy():
    data = QMimeData()
    for file in Path().glob("copy.*"):
        data.setData(TYPES[file.suffix[1:]], file.read_bytes())
    application.clipboard().setMimeData(data)


def paste():
    data = application.clipboard().mimeData()
    for suffix, kind in TYPES.items():
        content = data.text().encode() if suffix == "txt" else bytes(data.data(kind))
        Path(f"paste.{suffix}").write_bytes(content)
    print("pasted", flush=True)


application = QApplication(["pad"])
window = QWidget(windowTitle="pad")
QShortcut(QKeySequence.Copy, window, copy)
QShortcut(QKeySequence.Paste, window, paste)
window.show()
application.exec()
