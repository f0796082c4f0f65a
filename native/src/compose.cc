#include "compose.h"

#include <pixman.h>

#include <cmath>
#include <utility>

namespace waypane {
namespace {

using PixmanImage = std::unique_ptr<pixman_image_t, decltype(&pixman_image_unref)>;

PixmanImage own(pixman_image_t* image) {
  if (!image) throw std::bad_alloc();
  return {image, pixman_image_unref};
}

PixmanImage wrap(Pixel* pixels, int width, int height, int stride) {
  return own(pixman_image_create_bits(PIXMAN_a8r8g8b8, width, height, pixels, stride * sizeof(Pixel)));
}

struct Point {
  double x, y;
};

// Where a point of the canvas lies in the layer's image.
Point toImage(const Layer& layer, double x, double y) {
  double u = (x - layer.target.x) / layer.target.width, v = (y - layer.target.y) / layer.target.height;
  if (layer.transform & 4) u = 1 - u;
  for (int turns = layer.transform & 3; turns; turns--) u = std::exchange(v, 1 - u);
  return {layer.source.x + u * layer.source.width, layer.source.y + v * layer.source.height};
}

// The whole pixels of the layer's image around two of its points.
Rect pixelsAround(const Layer& layer, Point a, Point b) {
  const auto x = [&](double value) { return int(std::clamp<double>(value, 0, layer.image.width())); };
  const auto y = [&](double value) { return int(std::clamp<double>(value, 0, layer.image.height())); };
  return Rect::between(x(std::min(a.x, b.x)), y(std::min(a.y, b.y)), x(std::ceil(std::max(a.x, b.x))),
                       y(std::ceil(std::max(a.y, b.y))));
}

// `piece` lies within one band of the canvas, and within the layer's target.
void draw(Image& canvas, const Rect& piece, const Layer& layer, std::vector<Pixel>& gathered) {
  const auto& source = layer.source;
  const Point origin = toImage(layer, piece.x, piece.y);
  const Rect needed = pixelsAround(layer, origin, toImage(layer, piece.right(), piece.bottom())).grown(1) &
                      pixelsAround(layer, {source.x, source.y}, {source.x + source.width, source.y + source.height});
  if (needed.empty()) return;
  gathered.resize(needed.area());
  layer.image.read(needed, gathered.data());

  const Point across = toImage(layer, piece.x + 1, piece.y), down = toImage(layer, piece.x, piece.y + 1);
  const pixman_f_transform exact{{{across.x - origin.x, down.x - origin.x, origin.x - needed.x},
                                  {across.y - origin.y, down.y - origin.y, origin.y - needed.y},
                                  {0, 0, 1}}};
  pixman_transform_t transform;
  if (!pixman_transform_from_pixman_f_transform(&transform, &exact)) return;

  const PixmanImage from = wrap(gathered.data(), needed.width, needed.height, needed.width);
  pixman_image_set_transform(from.get(), &transform);
  pixman_image_set_filter(from.get(), PIXMAN_FILTER_BILINEAR, nullptr, 0);
  pixman_image_set_repeat(from.get(), PIXMAN_REPEAT_PAD);
  const pixman_color_t shade{0, 0, 0, uint16_t(std::clamp(layer.opacity, 0.0, 1.0) * 0xffff)};
  const PixmanImage mask = own(pixman_image_create_solid_fill(&shade));
  const PixmanImage to = wrap(canvas.editRow(piece.y) + piece.x, piece.width, piece.height, canvas.width());
  pixman_image_composite32(PIXMAN_OP_OVER, from.get(), layer.opacity < 1 ? mask.get() : nullptr, to.get(), 0, 0, 0, 0,
                           0, 0, piece.width, piece.height);
}

}  // namespace

void compose(Image& canvas, const Rect& area, std::span<const Layer> layers, Pixel background) {
  std::vector<Pixel> gathered;
  Image::forEachBand(area & canvas.bounds(), [&](const Rect& piece) {
    for (int y = piece.y; y < piece.bottom(); y++) std::fill_n(canvas.editRow(y) + piece.x, piece.width, background);
    for (const Layer& layer : layers)
      if (const Rect covered = piece & layer.target; !covered.empty()) draw(canvas, covered, layer, gathered);
  });
}

Image shrink(const Image& image, int factor) {
  Image small((image.width() + factor - 1) / factor, (image.height() + factor - 1) / factor);
  forEachCell(image.bounds(), factor, factor, [&](const Rect& square) {
    // Two channels to a word, each with 32 bits of room.
    uint64_t blueRed = 0, greenAlpha = 0;
    for (int y = square.y; y < square.bottom(); y++)
      for (const uint64_t pixel : std::span(image.row(y) + square.x, square.width)) {
        blueRed += (pixel & 0xff) | (pixel & 0xff0000) << 16;
        greenAlpha += (pixel >> 8 & 0xff) | (pixel & kOpaque) << 8;
      }
    const auto mean = [count = uint32_t(square.area())](uint32_t sum) { return (sum + count / 2) / count; };
    small.editRow(square.y / factor)[square.x / factor] =
        mean(blueRed) | mean(greenAlpha) << 8 | mean(blueRed >> 32) << 16 | mean(greenAlpha >> 32) << 24;
  });
  return small;
}

}  // namespace waypane
