#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "rect.h"

namespace waypane {

// Premultiplied 0xAARRGGBB, as in wl_shm.
using Pixel = uint32_t;
constexpr Pixel kOpaque = 0xff000000;

// Pixels in somebody else's memory, which need not be aligned.
struct Source {
  std::span<const uint8_t> bytes;
  size_t stride;
  int width, height;
  // The top byte of each pixel is padding, not alpha.
  bool padded;
};

// Pixels in bands of rows, which copies share until one of them writes. So a copy is a snapshot that costs next to
// nothing and that a thread can read at leisure. Copy, write and destroy on one thread only.
class Image {
 public:
  static constexpr int kBandRows = 16;
  static constexpr int kMaxSide = 32767;

  Image() = default;
  // Transparent. Throws std::length_error past kMaxSide.
  Image(int width, int height);

  int width() const { return width_; }
  int height() const { return height_; }
  Rect bounds() const { return {0, 0, width_, height_}; }

  const Pixel* row(int y) const { return bands_[y / kBandRows].get() + y % kBandRows * width_; }
  // The rows of one band follow each other in memory.
  Pixel* editRow(int y);

  // Cropped, or padded with transparent pixels, at the right and the bottom.
  Image resized(int width, int height) const;

  // Takes the size of `source` and its pixels within `damage`, and returns where they differed: to the pixel
  // for a small change, and by whole bands for a large one.
  // Throws std::length_error if the source does not hold the pixels that it claims to.
  std::vector<Rect> update(const Source& source, std::span<const Rect> damage);

  // `area` must lie within the image.
  void read(const Rect& area, Pixel* out) const;

  template <typename Visit>
  static void forEachBand(const Rect& area, Visit visit) {
    forEachCell(area, kMaxSide, kBandRows, visit);
  }

 private:
  using Band = std::shared_ptr<Pixel[]>;

  Band newBand() const;
  // Makes a band this image's own, but for the pixels in `doomed`, which the caller overwrites.
  void unshare(int band, const Rect& doomed);
  void copyFrom(const Source& source, const Rect& piece);

  int width_ = 0, height_ = 0;
  std::vector<Band> bands_;
};

// The smallest rectangle around the pixels of `area` in `after` that differ from those of `before`, moved by `shift`.
Rect differingBounds(const Image& before, const Image& after, const Rect& area, Offset shift = {});

bool isOpaque(const Image& image, const Rect& area);

inline uint32_t swapRedAndBlue(Pixel pixel) {
  return (pixel & 0xff00ff00) | (pixel >> 16 & 0xff) | (pixel & 0xff) << 16;
}

// The bytes R, G, B, A with straight alpha, as a canvas takes them. Premultiplying gives back the same pixel.
inline uint32_t toStraightRgba(Pixel pixel) {
  const uint32_t alpha = pixel >> 24;
  if (alpha == 255) return swapRedAndBlue(pixel);
  if (alpha == 0) return 0;
  const auto channel = [&](int shift) { return std::min(255u, ((pixel >> shift & 0xff) * 255 + alpha / 2) / alpha); };
  return alpha << 24 | channel(0) << 16 | channel(8) << 8 | channel(16);
}

}  // namespace waypane
