// Real input for the viewer's X display. Each line of stdin is "key [MODIFIER] NAME" or "click X Y".
#include <X11/Xlib.h>
#include <X11/extensions/XTest.h>
#include <stdio.h>

int main(void) {
  Display* display = XOpenDisplay(NULL);
  if (!display) return 1;
  char line[96], names[2][32];
  int x, y, count;
  while (fgets(line, sizeof line, stdin)) {
    if ((count = sscanf(line, "key %31s %31s", names[0], names[1])) > 0) {
      KeyCode codes[2];
      for (int i = 0; i < count; i++) codes[i] = XKeysymToKeycode(display, XStringToKeysym(names[i]));
      for (int i = 0; i < count; i++) XTestFakeKeyEvent(display, codes[i], True, 0);
      while (count--) XTestFakeKeyEvent(display, codes[count], False, 0);
    } else if (sscanf(line, "click %d %d", &x, &y) == 2) {
      XTestFakeMotionEvent(display, -1, x, y, 0);
      XTestFakeButtonEvent(display, 1, True, 50);
      XTestFakeButtonEvent(display, 1, False, 50);
    }
    XFlush(display);
  }
}
