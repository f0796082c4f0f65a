#include "image.h"

#include <cstring>
#include <stdexcept>
#include <utility>

namespace waypane {
namespace {

// Loops of this fixed length become vector instructions.
constexpr int kRun = 16;

struct Row {
  const uint8_t* bytes;
  Pixel padding;

  Pixel operator[](int x) const {
    Pixel pixel;
    std::memcpy(&pixel, bytes + x * sizeof pixel, sizeof pixel);
    return pixel | padding;
  }
};

Row rowOf(const Source& source, int x, int y) {
  return {source.bytes.data() + y * source.stride + x * sizeof(Pixel), source.padded ? kOpaque : 0};
}

template <typename Other>
bool sameRun(const Pixel* ours, const Other& theirs, int x) {
  Pixel difference = 0;
  for (int i = 0; i < kRun; i++) difference |= ours[x + i] ^ theirs[x + i];
  return !difference;
}

// The stretch from the first to the last pixel that differs, as a rectangle one row high at the origin.
template <typename Other>
Rect differingSpan(const Pixel* ours, const Other& theirs, int width) {
  int left = 0, right = width;
  while (left + kRun <= right && sameRun(ours, theirs, left)) left += kRun;
  while (left < right && ours[left] == theirs[left]) left++;
  while (left + kRun <= right && sameRun(ours, theirs, right - kRun)) right -= kRun;
  while (left < right && ours[right - 1] == theirs[right - 1]) right--;
  return Rect::between(left, 0, right, 1);
}

void copyRow(Pixel* __restrict to, const Row from, int width) {
  std::memcpy(to, from.bytes, width * sizeof(Pixel));
  if (!from.padding) return;
  int x = 0;
  for (; x + kRun <= width; x += kRun)
    for (int i = 0; i < kRun; i++) to[x + i] |= kOpaque;
  for (; x < width; x++) to[x] |= kOpaque;
}

void checkSize(int width, int height) {
  if (width < 0 || height < 0 || width > Image::kMaxSide || height > Image::kMaxSide)
    throw std::length_error("a bitmap is 0 to 16384 pixels wide and high");
}

void check(const Source& source) {
  checkSize(source.width, source.height);
  if (!source.width || !source.height) return;
  const size_t rowBytes = source.width * sizeof(Pixel), size = source.bytes.size();
  if (source.stride < rowBytes || size < rowBytes || (size - rowBytes) / source.stride + 1 < size_t(source.height))
    throw std::length_error("the pixels do not fit in their memory");
}

}  // namespace

Image::Image(int width, int height) : width_(width), height_(height) {
  checkSize(width, height);
  const Band blank = newBand();
  std::fill_n(blank.get(), width * kBandRows, 0);
  bands_.assign((height + kBandRows - 1) / kBandRows, blank);
}

Image::Band Image::newBand() const { return Band(new Pixel[width_ * kBandRows]); }

void Image::unshare(int band, const Rect& doomed) {
  if (bands_[band].use_count() == 1) return;
  const Band shared = std::exchange(bands_[band], newBand());
  for (const Rect& kept : Rect{0, band * kBandRows, width_, kBandRows}.without(doomed))
    for (int y = kept.y; y < kept.bottom(); y++) {
      const int start = y % kBandRows * width_ + kept.x;
      std::copy_n(shared.get() + start, kept.width, bands_[band].get() + start);
    }
}

Pixel* Image::editRow(int y) {
  unshare(y / kBandRows, {});
  return const_cast<Pixel*>(row(y));
}

Image Image::resized(int width, int height) const {
  Image image(width, height);
  const Rect kept = bounds() & image.bounds();
  for (int y = 0; y < kept.height; y++) std::copy_n(row(y), kept.width, image.editRow(y));
  return image;
}

void Image::copyFrom(const Source& source, const Rect& piece) {
  unshare(piece.y / kBandRows, piece);
  for (int y = piece.y; y < piece.bottom(); y++) copyRow(editRow(y) + piece.x, rowOf(source, piece.x, y), piece.width);
}

std::vector<Rect> Image::update(const Source& source, std::span<const Rect> damage) {
  check(source);
  if (source.width != width_ || source.height != height_) {
    *this = Image(source.width, source.height);
    forEachBand(bounds(), [&](const Rect& piece) { copyFrom(source, piece); });
    return {bounds()};
  }
  std::vector<Rect> changes;
  for (const Rect& rect : damage) {
    Rect open;
    forEachBand(rect & bounds(), [&](const Rect& piece) {
      Rect changed;
      for (int y = piece.y; y < piece.bottom(); y++)
        changed = changed | differingSpan(row(y) + piece.x, rowOf(source, piece.x, y), piece.width).moved({piece.x, y});
      if (!changed.empty())
        copyFrom(source, changed);
      else if (!open.empty())
        changes.push_back(std::exchange(open, {}));
      open = open | changed;
    });
    if (!open.empty()) changes.push_back(open);
  }
  return changes;
}

void Image::read(const Rect& area, Pixel* out) const {
  for (int y = area.y; y < area.bottom(); y++) out = std::copy_n(row(y) + area.x, area.width, out);
}

Rect differingBounds(const Image& before, const Image& after, const Rect& area, Offset shift) {
  Rect bounds;
  for (int y = area.y; y < area.bottom(); y++) {
    const Pixel *now = after.row(y) + area.x, *then = before.row(y - shift.y) + (area.x - shift.x);
    if (now != then) bounds = bounds | differingSpan(now, then, area.width).moved({area.x, y});
  }
  return bounds;
}

bool isOpaque(const Image& image, const Rect& area) {
  Pixel all = kOpaque;
  for (int y = area.y; y < area.bottom() && all == kOpaque; y++)
    for (const Pixel pixel : std::span(image.row(y) + area.x, area.width)) all &= pixel;
  return all == kOpaque;
}

}  // namespace waypane
