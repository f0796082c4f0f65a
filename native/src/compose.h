#pragma once

#include <span>

#include "image.h"

namespace waypane {

struct Layer {
  Image image;
  // The part of the image that shows, in its own pixels.
  struct {
    double x, y, width, height;
  } source;
  Rect target;
  // A wl_output.transform that the client has applied to the image, and that composing undoes.
  int transform;
  double opacity;
};

// Replaces `area` of `canvas` with `layers`, the lowest first, over `background`.
void compose(Image& canvas, const Rect& area, std::span<const Layer> layers, Pixel background);

// Each pixel is the mean of a square of `factor` by `factor`.
Image shrink(const Image& image, int factor);

}  // namespace waypane
