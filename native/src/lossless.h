#pragma once

// The two exact codings. protocols/stream/packet.ts describes their formats.

#include <zstd.h>

#include <memory>
#include <span>
#include <vector>

#include "image.h"

namespace waypane {

using Bytes = std::vector<uint8_t>;

class Compressor {
 public:
  Compressor(int level, int windowLog);

  // Appends to `out` what is ready; with anything but ZSTD_e_continue, that is everything.
  void write(std::span<const std::byte> input, ZSTD_EndDirective directive, Bytes& out);

 private:
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> context_;
};

// Text and drawings. Column by column a glyph is one run of bytes, which a long zstd stream has most likely seen
// before.
class ColumnStream {
 public:
  struct Output {
    std::vector<Rect> strips;
    Bytes data;
  };

  ColumnStream();

  // Codes `rects` in order, strip by strip, and stops early once the data has reached `budget` bytes.
  Output encode(const Image& image, std::span<const Rect> rects, size_t budget);

 private:
  Compressor compressor_;
};

// Photographs: each sample less what its neighbours predict, as one zstd frame.
Bytes encodePredicted(const Image& image, const Rect& area);

}  // namespace waypane
