// libyuv converts from RGB by the BT.601 matrix only, with which browsers lose more than a decibel.

#include "yuv.h"

#include "../src/vectorised.h"

namespace waypane {
namespace {

VECTORISED void lumaRow(const Pixel* __restrict from, uint8_t* __restrict to, int width) {
  for (int x = 0; x < width; x++)
    to[x] = (13933 * (from[x] >> 16 & 0xff) + 46871 * (from[x] >> 8 & 0xff) + 4732 * (from[x] & 0xff) + 0x8000) >> 16;
}

struct Chroma {
  uint8_t u, v;
};

inline Chroma chromaOf(Pixel a, Pixel b, Pixel c, Pixel d) {
  const uint32_t redBlue = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
  const int red = redBlue >> 16, blue = redBlue & 0xffff;
  const int green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
  // Sums of four pixels by factors of 16 bits. Just under a half is added, so that 255.5 does not wrap.
  constexpr int kMiddle = (128 << 18) + (1 << 17) - 1;
  return {uint8_t((32768 * blue - 7509 * red - 25259 * green + kMiddle) >> 18),
          uint8_t((32768 * red - 29763 * green - 3005 * blue + kMiddle) >> 18)};
}

VECTORISED void chromaRow(const Pixel* __restrict upper, const Pixel* __restrict lower, uint8_t* __restrict u,
                          uint8_t* __restrict v, int pairs) {
  for (int x = 0; x < pairs; x++) {
    const Chroma chroma = chromaOf(upper[2 * x], upper[2 * x + 1], lower[2 * x], lower[2 * x + 1]);
    u[x] = chroma.u;
    v[x] = chroma.v;
  }
}

}  // namespace

void toYuv(const Image& image, const Rect& area, const Planes& planes) {
  const int pairs = area.width / 2, last = area.width - 1;
  for (int y = 0; y < area.height; y += 2) {
    const Pixel* upper = image.row(area.y + y) + area.x;
    const Pixel* lower = image.row(area.y + std::min(y + 1, area.height - 1)) + area.x;
    uint8_t *first = planes.y + y * planes.lumaStride, *second = first + planes.lumaStride;
    uint8_t *u = planes.u + y / 2 * planes.chromaStride, *v = planes.v + y / 2 * planes.chromaStride;
    lumaRow(upper, first, area.width);
    lumaRow(lower, second, area.width);
    chromaRow(upper, lower, u, v, pairs);
    if (area.width % 2 == 0) continue;
    first[area.width] = first[last];
    second[area.width] = second[last];
    const Chroma chroma = chromaOf(upper[last], upper[last], lower[last], lower[last]);
    u[pairs] = chroma.u;
    v[pairs] = chroma.v;
  }
}

}  // namespace waypane
