// Unix sockets that carry file descriptors, which Node's own cannot. No call here blocks.
#include <fcntl.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstddef>

#include "addon.h"
#include "system.h"

namespace waypane {
namespace {

// SCM_MAX_FD: the most that the kernel passes in one message.
constexpr size_t kMaxFds = 253;

struct alignas(cmsghdr) Control {
  char bytes[CMSG_SPACE(kMaxFds * sizeof(int))];
};

Napi::Value pairOf(Napi::Env env, const int (&fds)[2]) {
  Napi::Array pair = Napi::Array::New(env, 2);
  pair[0u] = fds[0];
  pair[1u] = fds[1];
  return pair;
}

// Makes a socket, and binds or connects it to the path in the first argument.
template <typename Use>
Napi::Value openSocket(const Napi::CallbackInfo& info, const char* call, Use use) {
  const std::string path = info[0].As<Napi::String>();
  sockaddr_un address = {.sun_family = AF_UNIX, .sun_path = {}};
  if (path.size() >= sizeof address.sun_path) {
    errno = ENAMETOOLONG;
    throw systemError(info.Env(), call);
  }
  path.copy(address.sun_path, path.size());
  const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
  if (fd < 0) throw systemError(info.Env(), "socket");
  if (!use(fd, reinterpret_cast<const sockaddr*>(&address), offsetof(sockaddr_un, sun_path) + path.size())) {
    const Napi::Error error = systemError(info.Env(), call);
    close(fd);
    throw error;
  }
  return Napi::Number::New(info.Env(), fd);
}

Napi::Value listenOn(const Napi::CallbackInfo& info) {
  return openSocket(info, "listen", [](int fd, const sockaddr* address, socklen_t size) {
    return bind(fd, address, size) == 0 && listen(fd, SOMAXCONN) == 0;
  });
}

Napi::Value connectTo(const Napi::CallbackInfo& info) {
  return openSocket(info, "connect",
                    [](int fd, const sockaddr* address, socklen_t size) { return connect(fd, address, size) == 0; });
}

Napi::Value acceptFrom(const Napi::CallbackInfo& info) {
  const int fd = uninterrupted([&] { return accept4(fdOf(info[0]), nullptr, nullptr, SOCK_CLOEXEC); });
  if (fd >= 0) return Napi::Number::New(info.Env(), fd);
  if (errno == EAGAIN || errno == ECONNABORTED) return info.Env().Null();
  throw systemError(info.Env(), "accept");
}

Napi::Value createSocketPair(const Napi::CallbackInfo& info) {
  int fds[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, fds) < 0) throw systemError(info.Env(), "socketpair");
  return pairOf(info.Env(), fds);
}

Napi::Value createPipe(const Napi::CallbackInfo& info) {
  int fds[2];
  if (pipe2(fds, O_CLOEXEC) < 0) throw systemError(info.Env(), "pipe");
  return pairOf(info.Env(), fds);
}

Napi::Value sendWithFds(const Napi::CallbackInfo& info) {
  auto bytes = info[1].As<Napi::Uint8Array>();
  const auto fds = info[2].As<Napi::Array>();
  const size_t count = fds.Length();
  if (count > kMaxFds) throw Napi::RangeError::New(info.Env(), "too many file descriptors for one message");

  iovec data = {bytes.Data(), bytes.ByteLength()};
  Control control = {};
  msghdr message = {};
  message.msg_iov = &data;
  message.msg_iovlen = 1;
  if (count) {
    message.msg_control = control.bytes;
    message.msg_controllen = CMSG_SPACE(count * sizeof(int));
    cmsghdr* header = CMSG_FIRSTHDR(&message);
    header->cmsg_level = SOL_SOCKET;
    header->cmsg_type = SCM_RIGHTS;
    header->cmsg_len = CMSG_LEN(count * sizeof(int));
    for (uint32_t i = 0; i < count; i++) reinterpret_cast<int*>(CMSG_DATA(header))[i] = fdOf(fds[i]);
  }
  const ssize_t sent = uninterrupted([&] { return sendmsg(fdOf(info[0]), &message, MSG_DONTWAIT | MSG_NOSIGNAL); });
  if (sent < 0 && errno != EAGAIN) throw systemError(info.Env(), "sendmsg");
  return Napi::Number::New(info.Env(), sent < 0 ? 0 : sent);
}

Napi::Value receiveWithFds(const Napi::CallbackInfo& info) {
  auto bytes = info[1].As<Napi::Uint8Array>();
  auto fds = info[2].As<Napi::Array>();

  iovec data = {bytes.Data(), bytes.ByteLength()};
  Control control;
  msghdr message = {};
  message.msg_iov = &data;
  message.msg_iovlen = 1;
  message.msg_control = control.bytes;
  message.msg_controllen = sizeof control.bytes;
  const ssize_t size = uninterrupted([&] { return recvmsg(fdOf(info[0]), &message, MSG_DONTWAIT | MSG_CMSG_CLOEXEC); });
  if (size < 0 && errno == EAGAIN) return info.Env().Null();
  if (size < 0) throw systemError(info.Env(), "recvmsg");

  for (cmsghdr* header = CMSG_FIRSTHDR(&message); header; header = CMSG_NXTHDR(&message, header)) {
    if (header->cmsg_level != SOL_SOCKET || header->cmsg_type != SCM_RIGHTS) continue;
    const size_t count = (header->cmsg_len - CMSG_LEN(0)) / sizeof(int);
    for (size_t i = 0; i < count; i++) fds[fds.Length()] = reinterpret_cast<const int*>(CMSG_DATA(header))[i];
  }
  // There is room for all that the kernel allows, so it dropped descriptors because this process may open no more.
  if (message.msg_flags & MSG_CTRUNC) {
    errno = EMFILE;
    throw systemError(info.Env(), "recvmsg");
  }
  return Napi::Number::New(info.Env(), size);
}

Napi::Value peerCredentials(const Napi::CallbackInfo& info) {
  ucred peer;
  socklen_t size = sizeof peer;
  if (getsockopt(fdOf(info[0]), SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0) throw systemError(info.Env(), "getsockopt");
  Napi::Object credentials = Napi::Object::New(info.Env());
  credentials["pid"] = peer.pid;
  credentials["uid"] = peer.uid;
  credentials["gid"] = peer.gid;
  return credentials;
}

Napi::Value duplicateFd(const Napi::CallbackInfo& info) {
  const int fd = fcntl(fdOf(info[0]), F_DUPFD_CLOEXEC, 0);
  if (fd < 0) throw systemError(info.Env(), "dup");
  return Napi::Number::New(info.Env(), fd);
}

Napi::Value tryLock(const Napi::CallbackInfo& info) {
  const bool locked = flock(fdOf(info[0]), LOCK_EX | LOCK_NB) == 0;
  if (!locked && errno != EWOULDBLOCK) throw systemError(info.Env(), "flock");
  return Napi::Boolean::New(info.Env(), locked);
}

const Part part([](Napi::Env env, Napi::Object exports) {
  exports["listenOn"] = Napi::Function::New<listenOn>(env);
  exports["connectTo"] = Napi::Function::New<connectTo>(env);
  exports["acceptFrom"] = Napi::Function::New<acceptFrom>(env);
  exports["createSocketPair"] = Napi::Function::New<createSocketPair>(env);
  exports["createPipe"] = Napi::Function::New<createPipe>(env);
  exports["sendWithFds"] = Napi::Function::New<sendWithFds>(env);
  exports["receiveWithFds"] = Napi::Function::New<receiveWithFds>(env);
  exports["peerCredentials"] = Napi::Function::New<peerCredentials>(env);
  exports["duplicateFd"] = Napi::Function::New<duplicateFd>(env);
  exports["tryLock"] = Napi::Function::New<tryLock>(env);
});

}  // namespace
}  // namespace waypane
