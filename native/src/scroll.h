#pragma once

#include <optional>

#include "image.h"

namespace waypane {

// The pixels of `target` are, for the most part, those that lay `shift` away from it before.
struct Scroll {
  Rect target;
  Offset shift;
};

// Looks for a part of `area` that has moved as one, in any direction and by any distance. The images are of one size.
std::optional<Scroll> findScroll(const Image& before, const Image& after, const Rect& area);

}  // namespace waypane
