// A libFuzzer target. Its input is the life of a surface: commits with any size, stride, offset and damage, layers with
// any crop and transform, and then all that the stream does with the result. scripts/sanitize.js builds and runs it.

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <stdexcept>
#include <utility>

#include "../src/compose.h"
#include "../src/jpeg.h"
#include "../src/lossless.h"
#include "../src/survey.h"
#include "../x264/yuv.h"

namespace waypane {
namespace {

// Room for several bands and cells and for a scroll, and still quick.
constexpr int kUsualSide = 160;
constexpr int64_t kMaxPixels = 2 * Image::kMaxSide;
constexpr int kMaxSteps = 8;

void require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "not so: %s\n", claim);
  std::abort();
}

bool within(const Rect& rect, const Rect& bounds) { return rect.empty() || (rect & bounds) == rect; }

class Story {
 public:
  Story(const uint8_t* data, size_t size) : input_(data, size) {}

  void run() {
    constexpr void (Story::*kSteps[])() = {&Story::commit, &Story::flatten, &Story::rescale, &Story::survey,
                                           &Story::encode};
    commit();
    for (int step = 0; step < kMaxSteps && input_.remaining_bytes(); step++) (this->*input_.PickValueInArray(kSteps))();
  }

 private:
  int between(int low, int high) { return input_.ConsumeIntegralInRange(low, high); }

  // Mostly a likely value, but any 32 bits will come.
  int64_t number() {
    constexpr int kEdges[] = {INT32_MIN, -Image::kMaxSide, -1, Image::kMaxSide, Image::kMaxSide + 1, INT32_MAX};
    const int kind = between(0, 7);
    return kind < 6    ? between(0, kUsualSide)
           : kind == 6 ? input_.PickValueInArray(kEdges)
                       : between(INT32_MIN, INT32_MAX);
  }

  // Held to the range in which `rectOf` hands rectangles over.
  Rect anyRect() {
    const auto edge = [](int64_t value) { return int(std::clamp<int64_t>(value, -(1 << 28), 1 << 28)); };
    const int64_t x = number(), y = number(), width = number(), height = number();
    return Rect::between(edge(x), edge(y), edge(x + width), edge(y + height));
  }

  Rect areaInside() {
    const Rect area = between(0, 1) ? anyRect() & image_.bounds() : Rect{};
    return area.empty() ? image_.bounds() : area;
  }

  // A view of an endless picture, so that two of them differ by a scroll. The mask makes it flat, gentle or noisy.
  void paint(std::span<uint8_t> bytes, size_t stride) {
    constexpr Pixel kMasks[] = {0xffffffff, 0x00ffffff, 0x00070707, 0x00800000, 0};
    const Pixel mask = input_.PickValueInArray(kMasks), left = between(0, 40), top = between(0, 40);
    for (size_t at = 0; at + sizeof(Pixel) <= bytes.size(); at += sizeof(Pixel)) {
      const Pixel noise = (at % stride / sizeof(Pixel) + left + (at / stride + top) * 4099) * 0x9e3779b1;
      const Pixel pixel = ((noise ^ noise >> 15) & mask) | (~mask & kOpaque);
      std::memcpy(&bytes[at], &pixel, sizeof pixel);
    }
  }

  void commit() {
    const bool resizes = image_.bounds().empty() || between(0, 3) == 3;
    const int width = resizes ? number() : image_.width(), height = resizes ? number() : image_.height();
    const int64_t rowBytes = int64_t{width} * 4;
    const int64_t stride = between(0, 3) < 3 ? rowBytes + between(0, 9) : number();
    const size_t offset = between(0, 3) < 3 ? between(0, 9) : number();

    // The pool ends at the last pixel or just short of it, where the sanitizer sees a single byte too many.
    const double needed = double(offset) + double(stride) * (height - 1.0) + rowBytes;
    std::vector<uint8_t> pool(std::clamp<double>(needed - std::max(0, between(-12, 4)), 0, kMaxPixels * 4));
    const auto bytes = std::span(pool).subspan(std::min(offset, pool.size()));
    paint(bytes, std::max<int64_t>(stride, 1));

    const Source source{bytes, size_t(stride), width, height, input_.ConsumeBool()};
    const std::array damage{between(0, 1) ? anyRect() : image_.bounds(), anyRect()};
    before_ = image_;
    try {
      for (const Rect& change : image_.update(source, damage))
        require(within(change, image_.bounds()), "a change lies within the image");
    } catch (const std::length_error&) {
      require(image_.bounds() == before_.bounds(), "a refused commit leaves the image alone");
      return;
    }
    for (const Rect& rect : damage) requireCopied(source, rect & image_.bounds());
  }

  void requireCopied(const Source& source, const Rect& area) const {
    for (int y = area.y; y < area.bottom(); y++)
      for (int x = area.x; x < area.right(); x++) {
        Pixel pixel;
        std::memcpy(&pixel, &source.bytes[y * source.stride + x * sizeof pixel], sizeof pixel);
        require(image_.row(y)[x] == (source.padded ? pixel | kOpaque : pixel), "damage is copied");
      }
  }

  Layer anyLayer() {
    // A viewport's crop is in 256ths of a unit, and the buffer's scale multiplies it.
    const double scale = between(0, 3) < 3 ? 1 : number();
    const auto fixed = [&] { return (number() + between(0, 255) / 256.0) * scale; };
    return {before_, {fixed(), fixed(), fixed(), fixed()}, anyRect(), between(0, 7), between(0, 4) / 4.0};
  }

  void flatten() {
    const std::array layers{anyLayer(), anyLayer()};
    const Rect area = anyRect();
    const Image snapshot = image_.resized(image_.width(), image_.height());
    compose(image_, area, layers, input_.ConsumeIntegral<Pixel>());
    // pixman is not instrumented, so what it writes is checked here.
    require(within(differingBounds(snapshot, image_, image_.bounds()), area), "composing stays within its area");
  }

  void rescale() {
    const int width = number(), height = number();
    if (int64_t{width} * height > kMaxPixels) return;
    try {
      image_ = between(0, 1) ? image_.resized(width, height) : shrink(image_, between(1, 256));
    } catch (const std::length_error&) {
      require(std::min(width, height) < 0 || std::max(width, height) > Image::kMaxSide, "a fair size is taken");
    }
  }

  void survey() {
    const Rect area = areaInside();
    if (area.empty()) return;
    fingerprint(image_, area);
    for (const Rect& photo : findPhotos(image_, area)) require(within(photo, area), "a photo lies within its area");
    if (before_.bounds() != image_.bounds()) return;
    movesLikeFilm(before_, image_, area);
    require(within(traceMotion(before_, image_, area), image_.bounds()), "motion lies within the image");
    requireReplays(compare(before_, image_, std::array{area}), area);
  }

  // Does what a viewer does with a comparison.
  void requireReplays(const Comparison& comparison, const Rect& area) const {
    Image seen = before_;
    const auto copy = [&](const Image& from, const Rect& target, Offset shift) {
      require(within(target, area) && within(target, from.bounds().moved(shift)), "a copy stays within both images");
      for (int y = target.y; y < target.bottom(); y++)
        std::copy_n(from.row(y - shift.y) + (target.x - shift.x), target.width, seen.editRow(y) + target.x);
    };
    if (comparison.scroll) copy(before_, comparison.scroll->target, comparison.scroll->shift);
    for (const Rect& change : comparison.changes) copy(image_, change, {});
    require(differingBounds(seen, image_, area).empty(), "the scroll and the changes give the new image");
  }

  void encode() {
    const Rect area = areaInside();
    if (area.empty()) return;
    switch (between(0, 3)) {
      case 0: {
        const int width = area.width + area.width % 2, height = area.height + area.height % 2;
        Bytes y(width * height), u(y.size() / 4), v(y.size() / 4);
        return toYuv(image_, area, {y.data(), u.data(), v.data(), width, width / 2});
      }
      case 1:
        return require(!encodeJpeg(image_, area, between(1, 100)).empty(), "a JPEG has bytes");
      case 2:
        return require(!encodePredicted(image_, area).empty(), "a prediction has bytes");
      default:
        static ColumnStream stream;
        for (const Rect& strip : stream.encode(image_, std::array{area}, between(0, 1 << 16)).strips)
          require(within(strip, area), "a strip lies within its area");
    }
  }

  FuzzedDataProvider input_;
  Image before_, image_;
};

}  // namespace
}  // namespace waypane

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  waypane::Story(data, size).run();
  return 0;
}
