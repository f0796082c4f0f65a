// The bindings behind native/pixels.ts.

#include "bitmap.h"

#include "addon.h"
#include "compose.h"
#include "job.h"
#include "mapping.h"
#include "system.h"

namespace waypane {
namespace {

using Call = const Napi::CallbackInfo&;

int sideOf(Napi::Value size, const char* key) { return std::clamp<double>(numberOf(size, key), -1, 1 << 20); }

Napi::Value toHandle(Napi::Env env, Image image) {
  auto handle = Napi::External<Image>::New(env, new Image(std::move(image)), [](Napi::Env, Image* own) { delete own; });
  handle.TypeTag(&kImageTag);
  return handle;
}

Napi::Value createImage(Call call) { return toHandle(call.Env(), {}); }

void assignImage(Call call) { imageOf(call[0]) = imageOf(call[1]); }

void resizeImage(Call call) {
  Image& image = imageOf(call[0]);
  image = image.resized(sideOf(call[1], "width"), sideOf(call[1], "height"));
}

Napi::Value updateImage(Call call) {
  Image& image = imageOf(call[0]);
  const auto layout = call[1].As<Napi::Object>();
  const size_t offset = byteCountOf(layout.Get("offset"));
  Source source{{},
                byteCountOf(layout.Get("stride")),
                sideOf(layout, "width"),
                sideOf(layout, "height"),
                layout.Get("format").As<Napi::String>().Utf8Value() == "xrgb8888"};
  const std::vector<Rect> damage = rectsWithin(image, call[2]);
  const Mapping::Access access(Mapping::from(layout.Get("mapping")));
  source.bytes = access.bytes().subspan(std::min(offset, access.bytes().size()));
  return toJs(call.Env(), image.update(source, damage));
}

Napi::Value writeImage(Call call) {
  Image& image = imageOf(call[0]);
  const int width = sideOf(call[1], "width"), height = sideOf(call[1], "height");
  const auto bytes = call[2].As<Napi::Uint8Array>();
  const Source source{{bytes.Data(), bytes.ByteLength()}, width * sizeof(Pixel), width, height, false};
  return toJs(call.Env(), image.update(source, std::array{image.bounds()}));
}

Napi::Value readImage(Call call) {
  const Image& image = imageOf(call[0]);
  const Rect area = rectWithin(image, call[1]);
  const auto pixels = Napi::Buffer<Pixel>::New(call.Env(), area.area());
  image.read(area, pixels.Data());
  return pixels;
}

Layer layerOf(Napi::Object layer) {
  const Napi::Value source = layer.Get("source");
  return {imageOf(layer.Get("image")),
          {numberOf(source, "x"), numberOf(source, "y"), numberOf(source, "width"), numberOf(source, "height")},
          rectOf(layer.Get("target")),
          layer.Get("transform").As<Napi::Number>().Int32Value(),
          numberOf(layer, "opacity")};
}

void composeImage(Call call) {
  Image& canvas = imageOf(call[0]);
  const auto list = call[1].As<Napi::Array>();
  std::vector<Layer> layers;
  for (uint32_t i = 0; i < list.Length(); i++) layers.push_back(layerOf(list.Get(i).As<Napi::Object>()));
  for (const Rect& area : rectsWithin(canvas, call[2]))
    compose(canvas, area, layers, call[3].As<Napi::Number>().Uint32Value());
}

Napi::Value shrinkImage(Call call) {
  const Image& image = imageOf(call[0]);
  const int factor = std::clamp(call[1].As<Napi::Number>().Int32Value(), 1, 256);
  return runJob(
      call.Env(), image.bounds().area(), [image, factor] { return shrink(image, factor); }, toHandle);
}

const Part part([](Napi::Env env, Napi::Object exports) {
  exports.Set("createImage", Napi::Function::New(env, createImage));
  exports.Set("assignImage", Napi::Function::New(env, assignImage));
  exports.Set("resizeImage", Napi::Function::New(env, resizeImage));
  exports.Set("updateImage", Napi::Function::New(env, updateImage));
  exports.Set("writeImage", Napi::Function::New(env, writeImage));
  exports.Set("readImage", Napi::Function::New(env, readImage));
  exports.Set("composeImage", Napi::Function::New(env, composeImage));
  exports.Set("shrinkImage", Napi::Function::New(env, shrinkImage));
});

}  // namespace
}  // namespace waypane
