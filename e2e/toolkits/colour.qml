// Green until it is clicked, and then blue.
import QtQuick 2.0
import QtQuick.Window 2.0

Window {
    title: "quick"
    width: 300
    height: 200
    visible: true

    Rectangle {
        id: sheet
        anchors.fill: parent
        color: "#00ff00"

        MouseArea {
            anchors.fill: parent
            onClicked: sheet.color = "#0000ff"
        }
    }
}
