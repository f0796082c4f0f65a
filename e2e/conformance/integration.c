// The module that WLCS loads. The server runs in another process (server.js), so each hook is one line sent to it and
// one line back. WLCS passes on two arguments: the path of that control socket and the path of the Wayland socket.
#define _GNU_SOURCE
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>
#include <wayland-client.h>
#include <wlcs/display_server.h>
#include <wlcs/pointer.h>
#include <wlcs/touch.h>

enum { kMaxGlobals = 128 };

static FILE* control;
static const char* wayland_socket;
static WlcsExtensionDescriptor globals[kMaxGlobals];
static WlcsIntegrationDescriptor descriptor = {1, 0, globals};

static void Die(const char* what) {
  perror(what);
  exit(2);
}

static int Connect(const char* path) {
  struct sockaddr_un address = {.sun_family = AF_UNIX};
  snprintf(address.sun_path, sizeof address.sun_path, "%s", path);
  const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (fd < 0 || connect(fd, (struct sockaddr*)&address, sizeof address) < 0) Die(path);
  return fd;
}

// Returns once the server has done it. The answer lasts until the next call.
__attribute__((format(printf, 1, 2))) static char* Ask(const char* format, ...) {
  static char* answer;
  static size_t capacity;
  va_list arguments;
  va_start(arguments, format);
  vdprintf(fileno(control), format, arguments);
  va_end(arguments);
  if (getline(&answer, &capacity, control) < 0) Die("the server went away");
  return answer;
}

// A device is known to the server by its address here.
static void* NewDevice(const void* hooks, size_t size) {
  void* device = memcpy(malloc(size), hooks, size);
  Ask("plug %p\n", device);
  return device;
}

static void FreeDevice(void* device) {
  Ask("unplug %p\n", device);
  free(device);
}

static void MoveTo(WlcsPointer* pointer, wl_fixed_t x, wl_fixed_t y) {
  Ask("moveTo %p %f %f\n", (void*)pointer, wl_fixed_to_double(x), wl_fixed_to_double(y));
}

static void MoveBy(WlcsPointer* pointer, wl_fixed_t x, wl_fixed_t y) {
  Ask("moveBy %p %f %f\n", (void*)pointer, wl_fixed_to_double(x), wl_fixed_to_double(y));
}

static void Release(WlcsPointer* pointer, int button) { Ask("button %p %d 0\n", (void*)pointer, button); }
static void Press(WlcsPointer* pointer, int button) { Ask("button %p %d 1\n", (void*)pointer, button); }
static void DestroyPointer(WlcsPointer* pointer) { FreeDevice(pointer); }

static WlcsPointer* CreatePointer(WlcsDisplayServer*) {
  static const WlcsPointer hooks = {1, MoveTo, MoveBy, Release, Press, DestroyPointer};
  return NewDevice(&hooks, sizeof hooks);
}

// The header declares touch positions as wl_fixed_t, but WLCS passes whole pixels.
static void TouchDown(WlcsTouch* touch, wl_fixed_t x, wl_fixed_t y) { Ask("touchDown %p %d %d\n", (void*)touch, x, y); }
static void TouchMove(WlcsTouch* touch, wl_fixed_t x, wl_fixed_t y) { Ask("touchMove %p %d %d\n", (void*)touch, x, y); }
static void TouchUp(WlcsTouch* touch) { Ask("touchUp %p\n", (void*)touch); }
static void DestroyTouch(WlcsTouch* touch) { FreeDevice(touch); }

static WlcsTouch* CreateTouch(WlcsDisplayServer*) {
  static const WlcsTouch hooks = {1, TouchDown, TouchMove, TouchUp, DestroyTouch};
  return NewDevice(&hooks, sizeof hooks);
}

// A client is known to the server by its fd here.
static int CreateClientSocket(WlcsDisplayServer*) {
  const int fd = Connect(wayland_socket);
  Ask("connected %d\n", fd);
  return fd;
}

static void PositionWindow(WlcsDisplayServer*, wl_display* client, wl_surface* surface, int x, int y) {
  Ask("place %d %u %d %d\n", wl_display_get_fd(client), wl_proxy_get_id((struct wl_proxy*)surface), x, y);
}

// Each test ends with a reset, so the next finds the server ready.
static void Start(WlcsDisplayServer*) {}
static void Stop(WlcsDisplayServer*) { Ask("reset\n"); }

static const WlcsIntegrationDescriptor* Describe(const WlcsDisplayServer*) { return &descriptor; }

static void ReadGlobals(void) {
  const char* list = Ask("globals\n");
  char* name;
  uint32_t version;
  int length;
  while (descriptor.num_extensions < kMaxGlobals && sscanf(list, "%ms %u%n", &name, &version, &length) == 2) {
    globals[descriptor.num_extensions++] = (WlcsExtensionDescriptor){name, version};
    list += length;
  }
}

static WlcsDisplayServer* CreateServer(int argc, const char** argv) {
  static WlcsDisplayServer server = {
      2, Start, Stop, CreateClientSocket, PositionWindow, CreatePointer, CreateTouch, Describe, NULL,
  };
  if (!control) {
    control = fdopen(Connect(argv[argc - 2]), "r");
    wayland_socket = strdup(argv[argc - 1]);
    ReadGlobals();
  }
  return &server;
}

static void DestroyServer(WlcsDisplayServer*) {}

const WlcsServerIntegration wlcs_server_integration = {1, CreateServer, DestroyServer};
