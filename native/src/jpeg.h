#pragma once

#include <vector>

#include "image.h"

namespace waypane {

// `quality` is libjpeg's, from 1 to 100. Alpha is dropped.
std::vector<uint8_t> encodeJpeg(const Image& image, const Rect& area, int quality);

}  // namespace waypane
