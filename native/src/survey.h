#pragma once

// What changed between two images, and what kind of picture it is. Images that are compared are of one size, and all
// rectangles lie within them.

#include <optional>
#include <span>
#include <vector>

#include "scroll.h"

namespace waypane {

// Applying `scroll` to the old image and then replacing `changes` gives the new one.
struct Comparison {
  std::optional<Scroll> scroll;
  // Few rather than tight, and they may overlap.
  std::vector<Rect> changes;
  // Nothing shows through the changes.
  bool opaque = true;
};

// Outside `damage` the images are taken to be the same.
Comparison compare(const Image& before, const Image& after, std::span<const Rect> damage, bool findsScroll = true);

// The parts of `area` that look like a photograph rather than text or a drawing, and that are opaque.
std::vector<Rect> findPhotos(const Image& image, const Rect& area);

// Whether `area` changed as a film does: in many pixels, which look like a photograph.
bool movesLikeFilm(const Image& before, const Image& after, const Rect& area);

// The block of changed pixels that `seed` is part of, to the pixel.
Rect traceMotion(const Image& before, const Image& after, const Rect& seed);

// 53 bits that stand for the size and pixels of `area`; 0 if it is all of one colour.
uint64_t fingerprint(const Image& image, const Rect& area);

}  // namespace waypane
