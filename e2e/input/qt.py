"""A Qt 5 window that is one text field. Usage: qt.py TITLE"""
import json
import sys

from PyQt5.QtWidgets import QApplication, QLineEdit


class Field(QLineEdit):
    def inputMethodEvent(self, event):
        print(json.dumps({"type": "preedit", "text": event.preeditString()}))
        super().inputMethodEvent(event)


application = QApplication([])
field = Field(windowTitle=sys.argv[1])
field.textChanged.connect(lambda text: print(json.dumps({"type": "text", "text": text})))
field.show()
application.exec()
