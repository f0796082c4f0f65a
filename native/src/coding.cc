// The bindings behind native/survey.ts and native/encoders.ts.

#include "addon.h"
#include "bitmap.h"
#include "job.h"
#include "jpeg.h"
#include "lossless.h"
#include "survey.h"

namespace waypane {
namespace {

using Call = const Napi::CallbackInfo&;

std::pair<const Image&, const Image&> imagePairOf(Call call) {
  const Image &before = imageOf(call[0]), &after = imageOf(call[1]);
  if (before.bounds() != after.bounds()) throw Napi::RangeError::New(call.Env(), "the bitmaps differ in size");
  return {before, after};
}

Napi::Value comparisonToJs(Napi::Env env, const Comparison& comparison) {
  Napi::Object result = Napi::Object::New(env);
  result.Set("changes", toJs(env, comparison.changes));
  result.Set("opaque", comparison.opaque);
  if (comparison.scroll) {
    Napi::Object scroll = Napi::Object::New(env);
    scroll.Set("target", toJs(env, comparison.scroll->target));
    scroll.Set("dx", comparison.scroll->shift.x);
    scroll.Set("dy", comparison.scroll->shift.y);
    result.Set("scroll", scroll);
  }
  return result;
}

Napi::Value compareImages(Call call) {
  const auto images = imagePairOf(call);
  const std::vector<Rect> damage = rectsWithin(images.second, call[2]);
  const auto work = [before = images.first, after = images.second, damage, scrolls = call[3].ToBoolean().Value()] {
    return compare(before, after, damage, scrolls);
  };
  return runJob(call.Env(), areaOf(damage), work, comparisonToJs);
}

Napi::Value changedImageBounds(Call call) {
  const auto [before, after] = imagePairOf(call);
  return toJs(call.Env(), differingBounds(before, after, rectWithin(after, call[2])));
}

Napi::Value isImageOpaque(Call call) {
  const Image& image = imageOf(call[0]);
  return Napi::Boolean::New(call.Env(), isOpaque(image, image.bounds()));
}

Napi::Value findImagePhotos(Call call) {
  const Image& image = imageOf(call[0]);
  return toJs(call.Env(), findPhotos(image, rectWithin(image, call[1])));
}

Napi::Value imageMovesLikeFilm(Call call) {
  const auto [before, after] = imagePairOf(call);
  return Napi::Boolean::New(call.Env(), movesLikeFilm(before, after, rectWithin(after, call[2])));
}

Napi::Value traceImageMotion(Call call) {
  const auto [before, after] = imagePairOf(call);
  return toJs(call.Env(), traceMotion(before, after, rectWithin(after, call[2])));
}

Napi::Value fingerprintImage(Call call) {
  const Image& image = imageOf(call[0]);
  const std::vector<Rect> tiles = rectsWithin(image, call[1]);
  const auto work = [image, tiles] {
    std::vector<uint64_t> prints;
    for (const Rect& tile : tiles) prints.push_back(fingerprint(image, tile));
    return prints;
  };
  return runJob(call.Env(), areaOf(tiles), work, [](Napi::Env env, const std::vector<uint64_t>& prints) {
    auto numbers = Napi::Float64Array::New(env, prints.size());
    std::ranges::copy(prints, numbers.Data());
    return numbers;
  });
}

Napi::Value encodeImagePredicted(Call call) {
  const Image& image = imageOf(call[0]);
  const Rect area = rectWithin(image, call[1]);
  return runJob(
      call.Env(), area.area(), [image, area] { return encodePredicted(image, area); }, bytesToJs);
}

Napi::Value encodeImageJpeg(Call call) {
  const Image& image = imageOf(call[0]);
  const Rect area = rectWithin(image, call[1]);
  const int quality = std::clamp<double>(numberOf(call[2]), 1, 100);
  return runJob(
      call.Env(), area.area(), [=] { return encodeJpeg(image, area, quality); }, bytesToJs);
}

class ColumnEncoder : public Napi::ObjectWrap<ColumnEncoder> {
 public:
  using ObjectWrap::ObjectWrap;

  Napi::Value encode(Call call) {
    // A job holds a reference for as long as it runs.
    if (stream_.use_count() != 1) throw Napi::Error::New(call.Env(), "the encoder is closed or still at work");
    const Image& image = imageOf(call[0]);
    const std::vector<Rect> rects = rectsWithin(image, call[1]);
    const size_t budget = std::clamp<double>(numberOf(call[2]), 0, 1 << 30);
    auto work = [stream = stream_, image, rects, budget]() mutable {
      return std::exchange(stream, nullptr)->encode(image, rects, budget);
    };
    return runJob(call.Env(), areaOf(rects), std::move(work), [](Napi::Env env, const ColumnStream::Output& output) {
      Napi::Object result = Napi::Object::New(env);
      result.Set("strips", toJs(env, output.strips));
      result.Set("data", bytesToJs(env, output.data));
      return result;
    });
  }

  void close(Call) { stream_.reset(); }

 private:
  std::shared_ptr<ColumnStream> stream_ = std::make_shared<ColumnStream>();
};

const Part part([](Napi::Env env, Napi::Object exports) {
  exports.Set("compareImages", Napi::Function::New(env, compareImages));
  exports.Set("changedImageBounds", Napi::Function::New(env, changedImageBounds));
  exports.Set("isImageOpaque", Napi::Function::New(env, isImageOpaque));
  exports.Set("findImagePhotos", Napi::Function::New(env, findImagePhotos));
  exports.Set("imageMovesLikeFilm", Napi::Function::New(env, imageMovesLikeFilm));
  exports.Set("traceImageMotion", Napi::Function::New(env, traceImageMotion));
  exports.Set("fingerprintImage", Napi::Function::New(env, fingerprintImage));
  exports.Set("encodeImagePredicted", Napi::Function::New(env, encodeImagePredicted));
  exports.Set("encodeImageJpeg", Napi::Function::New(env, encodeImageJpeg));
  exports.Set("ColumnEncoder",
              ColumnEncoder::DefineClass(env, "ColumnEncoder",
                                         {ColumnEncoder::InstanceMethod<&ColumnEncoder::encode>("encode"),
                                          ColumnEncoder::InstanceMethod<&ColumnEncoder::close>("close")}));
});

}  // namespace
}  // namespace waypane
