#include "image.h"

#include <cstring>
#include <stdexcept>
#include <utility>

#include "vectorised.h"

namespace waypane {
namespace {

// Pixels that need not be aligned, with the bits that are to be set in each.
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

constexpr int kRun = 64;
// Once a change is this tall, finding its exact edges takes longer than copying whole rows.
constexpr int kLargeChangeRows = 96;

// The first pixel from `left` on that differs, or `right`.
VECTORISED int firstDifference(const Pixel* ours, const Row theirs, int left, int right) {
  for (Pixel difference = 0; left + kRun <= right; left += kRun) {
    for (int i = 0; i < kRun; i++) difference |= ours[left + i] ^ theirs[left + i];
    if (difference) break;
  }
  while (left < right && ours[left] == theirs[left]) left++;
  return left;
}

// Just past the last pixel before `right` that differs, or `left`.
VECTORISED int lastDifference(const Pixel* ours, const Row theirs, int left, int right) {
  for (Pixel difference = 0; left + kRun <= right; right -= kRun) {
    for (int i = 0; i < kRun; i++) difference |= ours[right - kRun + i] ^ theirs[right - kRun + i];
    if (difference) break;
  }
  while (left < right && ours[right - 1] == theirs[right - 1]) right--;
  return right;
}

// The smallest rectangle around the pixels of `area` that differ. `theirRow(y)` starts at the area's left edge.
template <typename RowAt>
Rect boundsOfDifference(const Image& image, const Rect& area, RowAt theirRow) {
  int left = area.width, right = 0, top = -1, bottom = 0;
  for (int y = area.y; y < area.bottom(); y++) {
    const Pixel* ours = image.row(y) + area.x;
    const Row theirs = theirRow(y);
    if (theirs.bytes == reinterpret_cast<const uint8_t*>(ours)) continue;
    const int first = firstDifference(ours, theirs, 0, area.width);
    if (first == area.width) continue;
    left = std::min(left, first);
    right = lastDifference(ours, theirs, std::max(right, first + 1), area.width);
    top = top < 0 ? y : top;
    bottom = y + 1;
  }
  return Rect::between(area.x + left, top, area.x + right, bottom);
}

template <typename RowAt>
bool differs(const Image& image, const Rect& area, RowAt theirRow) {
  for (int y = area.y; y < area.bottom(); y++) {
    if (firstDifference(image.row(y) + area.x, theirRow(y), 0, area.width) < area.width) return true;
  }
  return false;
}

VECTORISED void copyRow(Pixel* __restrict to, const Row from, int width) {
  for (int x = 0; x < width; x++) to[x] = from[x];
}

VECTORISED Pixel commonBits(const Pixel* row, int width) {
  Pixel bits = ~Pixel{0};
  for (int x = 0; x < width; x++) bits &= row[x];
  return bits;
}

void checkSize(int width, int height) {
  if (width < 0 || height < 0 || width > Image::kMaxSide || height > Image::kMaxSide)
    throw std::length_error("a bitmap is 0 to 32767 pixels wide and high");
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
      const auto theirRow = [&](int y) { return rowOf(source, piece.x, y); };
      const Rect changed = open.height < kLargeChangeRows    ? boundsOfDifference(*this, piece, theirRow)
                           : differs(*this, piece, theirRow) ? piece
                                                             : Rect{};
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
  return boundsOfDifference(after, area, [&](int y) {
    return Row{reinterpret_cast<const uint8_t*>(before.row(y - shift.y) + (area.x - shift.x)), 0};
  });
}

bool isOpaque(const Image& image, const Rect& area) {
  for (int y = area.y; y < area.bottom(); y++)
    if (commonBits(image.row(y) + area.x, area.width) < kOpaque) return false;
  return true;
}

}  // namespace waypane
