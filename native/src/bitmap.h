#pragma once

// What the bindings for pixels share, here and in the x264 addon: images and rectangles to and from JavaScript.

#include <napi.h>

#include <cmath>
#include <vector>

#include "image.h"

namespace waypane {

constexpr napi_type_tag kImageTag{0x77617970616e6521, 0x9c1f5b7e42d03a68};

// The image behind a Bitmap's handle.
inline Image& imageOf(Napi::Value handle) {
  if (!handle.IsExternal() || !handle.As<Napi::External<Image>>().CheckTypeTag(&kImageTag))
    throw Napi::TypeError::New(handle.Env(), "expected an image");
  return *handle.As<Napi::External<Image>>().Data();
}

inline double numberOf(Napi::Value value) {
  const double number = value.As<Napi::Number>().DoubleValue();
  if (!std::isfinite(number)) throw Napi::RangeError::New(value.Env(), "expected a finite number");
  return number;
}

inline double numberOf(Napi::Value object, const char* key) { return numberOf(object.As<Napi::Object>().Get(key)); }

// Clients send any 32-bit values. The edges are held to a range in which no sum of them overflows.
inline Rect rectOf(Napi::Value rect) {
  const auto edge = [](double value) { return int(std::clamp<double>(value, -(1 << 28), 1 << 28)); };
  const double x = numberOf(rect, "x"), y = numberOf(rect, "y");
  return Rect::between(edge(x), edge(y), edge(x + numberOf(rect, "width")), edge(y + numberOf(rect, "height")));
}

inline Rect rectWithin(const Image& image, Napi::Value value) {
  const Rect rect = rectOf(value);
  if (rect.empty() || (rect & image.bounds()) != rect)
    throw Napi::RangeError::New(value.Env(), "the rectangle is empty or reaches outside the bitmap");
  return rect;
}

// The parts of the listed rectangles that lie within the image.
inline std::vector<Rect> rectsWithin(const Image& image, Napi::Value value) {
  const auto list = value.As<Napi::Array>();
  std::vector<Rect> rects;
  for (uint32_t i = 0, count = list.Length(); i < count; i++)
    if (const Rect rect = rectOf(list.Get(i)) & image.bounds(); !rect.empty()) rects.push_back(rect);
  return rects;
}

inline int64_t areaOf(const std::vector<Rect>& rects) {
  int64_t area = 0;
  for (const Rect& rect : rects) area += rect.area();
  return area;
}

inline Napi::Object toJs(Napi::Env env, const Rect& rect) {
  Napi::Object object = Napi::Object::New(env);
  object.Set("x", rect.x);
  object.Set("y", rect.y);
  object.Set("width", rect.width);
  object.Set("height", rect.height);
  return object;
}

inline Napi::Array toJs(Napi::Env env, const std::vector<Rect>& rects) {
  Napi::Array list = Napi::Array::New(env, rects.size());
  for (uint32_t i = 0; i < rects.size(); i++) list.Set(i, toJs(env, rects[i]));
  return list;
}

inline Napi::Value bytesToJs(Napi::Env env, const std::vector<uint8_t>& bytes) {
  return Napi::Buffer<uint8_t>::Copy(env, bytes.data(), bytes.size());
}

}  // namespace waypane
