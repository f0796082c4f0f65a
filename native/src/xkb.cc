// Keymaps and keysyms, from xkbcommon.
#include <xkbcommon/xkbcommon.h>

#include <memory>
#include <string>

#include "addon.h"

namespace waypane {
namespace {

// XKB numbers keys as X11 did: eight above the kernel, whose codes everything else here uses.
constexpr xkb_keycode_t kEvdevOffset = 8;

uint32_t uintOf(const Napi::Value& value) { return value.As<Napi::Number>().Uint32Value(); }
std::string stringOf(const Napi::Value& value) { return value.As<Napi::String>().Utf8Value(); }

template <typename T, void (*release)(T*)>
using Owned = std::unique_ptr<T, decltype([](T* object) { release(object); })>;

class XkbKeymap : public Napi::ObjectWrap<XkbKeymap> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(
        env, "XkbKeymap",
        {InstanceMethod<&XkbKeymap::serialize>("serialize"), InstanceMethod<&XkbKeymap::nameOf>("nameOf"),
         InstanceMethod<&XkbKeymap::symbolOf>("symbolOf"), InstanceMethod<&XkbKeymap::close>("close")});
  }

  explicit XkbKeymap(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const Owned<xkb_context, xkb_context_unref> context(xkb_context_new(XKB_CONTEXT_NO_ENVIRONMENT_NAMES));
    if (!context) throw Napi::Error::New(info.Env(), "There is no keyboard data. Install the package xkb-data.");
    xkb_context_set_log_level(context.get(), XKB_LOG_LEVEL_CRITICAL);
    const Owned<xkb_keymap, xkb_keymap_unref> keymap(xkb_keymap_new_from_string(
        context.get(), stringOf(info[0]).c_str(), XKB_KEYMAP_FORMAT_TEXT_V1, XKB_KEYMAP_COMPILE_NO_FLAGS));
    if (keymap) state_.reset(xkb_state_new(keymap.get()));
    if (!state_) throw Napi::Error::New(info.Env(), "The keymap does not compile.");
  }

 private:
  xkb_state* state(Napi::Env env) const {
    if (!state_) throw Napi::Error::New(env, "The keymap is closed.");
    return state_.get();
  }

  Napi::Value serialize(const Napi::CallbackInfo& info) {
    const std::unique_ptr<char, decltype(&free)> text(
        xkb_keymap_get_as_string(xkb_state_get_keymap(state(info.Env())), XKB_KEYMAP_FORMAT_TEXT_V1), free);
    if (!text) throw std::bad_alloc();
    return Napi::String::New(info.Env(), text.get());
  }

  Napi::Value nameOf(const Napi::CallbackInfo& info) {
    const char* name = xkb_keymap_key_get_name(xkb_state_get_keymap(state(info.Env())), uintOf(info[0]) + kEvdevOffset);
    return name ? Napi::String::New(info.Env(), name) : info.Env().Undefined();
  }

  Napi::Value symbolOf(const Napi::CallbackInfo& info) {
    xkb_state* scratch = state(info.Env());
    xkb_state_update_mask(scratch, uintOf(info[1]), 0, 0, 0, 0, info.Length() > 2 ? uintOf(info[2]) : 0);
    return Napi::Number::New(info.Env(), xkb_state_key_get_one_sym(scratch, uintOf(info[0]) + kEvdevOffset));
  }

  void close(const Napi::CallbackInfo&) { state_.reset(); }

  Owned<xkb_state, xkb_state_unref> state_;  // Holds the keymap.
};

Napi::Value keysymNamed(const Napi::CallbackInfo& info) {
  const std::string name = stringOf(info[0]);
  const xkb_keysym_t exact = xkb_keysym_from_name(name.c_str(), XKB_KEYSYM_NO_FLAGS);
  return Napi::Number::New(info.Env(), exact ? exact : xkb_keysym_from_name(name.c_str(), XKB_KEYSYM_CASE_INSENSITIVE));
}

Napi::Value keysymOfCodePoint(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), xkb_utf32_to_keysym(uintOf(info[0])));
}

Napi::Value codePointOfKeysym(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), xkb_keysym_to_utf32(uintOf(info[0])));
}

const Part part([](Napi::Env env, Napi::Object exports) {
  exports["XkbKeymap"] = XkbKeymap::define(env);
  exports["keysymNamed"] = Napi::Function::New<keysymNamed>(env);
  exports["keysymOfCodePoint"] = Napi::Function::New<keysymOfCodePoint>(env);
  exports["codePointOfKeysym"] = Napi::Function::New<codePointOfKeysym>(env);
});

}  // namespace
}  // namespace waypane
