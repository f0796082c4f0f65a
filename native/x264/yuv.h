#pragma once

#include <cstdint>

#include "../src/image.h"

namespace waypane {

struct Planes {
  uint8_t *y, *u, *v;
  int lumaStride, chromaStride;
};

// To 4:2:0 in full range, by the BT.709 matrix. An odd width or height is padded with a copy of the last pixel.
void toYuv(const Image& image, const Rect& area, const Planes& planes);

}  // namespace waypane
