#include "lossless.h"

#include <cstring>
#include <stdexcept>

#include "vectorised.h"

namespace waypane {
namespace {

constexpr int kStreamLevel = 5, kStreamWindowLog = 23;
// Residuals have few repeats to find: the entropy coder does the work.
constexpr int kResidualLevel = 1, kResidualWindowLog = 17;
constexpr int kMinStripRows = 8, kMaxStripRows = 48;

size_t checked(size_t result) {
  if (ZSTD_isError(result)) throw std::runtime_error(ZSTD_getErrorName(result));
  return result;
}

// A strip ends where a line of text begins, so that each glyph is cut the same way every time.
Rect firstStrip(const Image& image, const Rect& rect) {
  const auto repeats = [&](int y) {
    return !std::memcmp(image.row(y) + rect.x, image.row(y - 1) + rect.x, rect.width * sizeof(Pixel));
  };
  const int limit = std::min(rect.bottom(), rect.y + kMaxStripRows);
  int end = std::min(limit, rect.y + 2);
  for (bool blank = true, wasRepeat = false; end < limit; end++) {
    const bool repeat = repeats(end);
    if (!repeat && wasRepeat && (blank || end - rect.y >= kMinStripRows)) break;
    blank = blank && repeat;
    wasRepeat = repeat;
  }
  return Rect::between(rect.x, rect.y, rect.right(), end);
}

VECTORISED void straighten(const Pixel* __restrict from, uint32_t* __restrict to, int count) {
  Pixel common = kOpaque;
  for (int i = 0; i < count; i++) {
    common &= from[i];
    to[i] = swapRedAndBlue(from[i]);
  }
  if (common != kOpaque) std::transform(from, from + count, to, toStraightRgba);
}

void transpose(const Image& image, const Rect& strip, std::vector<uint32_t>& columns) {
  // In blocks, so that the columns being written stay in the first-level cache.
  constexpr int kBlock = 128;
  columns.resize(strip.area());
  forEachCell(strip, kBlock, Image::kMaxSide, [&](const Rect& block) {
    const int width = block.width, height = block.height;
    for (int y = 0; y < height; y++) {
      uint32_t row[kBlock], *out = &columns[(block.x - strip.x) * height + y];
      straighten(image.row(block.y + y) + block.x, row, width);
      for (int x = 0; x < width; x++) out[x * height] = row[x];
    }
  });
}

// `samples` and `above` are one longer than a row, and start with the zero that lies outside.
VECTORISED void predictRow(const uint32_t* __restrict rgba, int plane, const uint8_t* __restrict above,
                           uint8_t* __restrict samples, uint8_t* __restrict residuals, int width) {
  constexpr int kShifts[] = {8, 0, 16, 24};
  const int shift = kShifts[plane];
  const uint32_t lessGreen = plane == 1 || plane == 2 ? 0xff : 0;
  for (int x = 0; x < width; x++) samples[x + 1] = (rgba[x] >> shift) - (((rgba[x] >> 8) - 128) & lessGreen);
  for (int x = 0; x < width; x++) {
    const int16_t left = samples[x], up = above[x + 1], slope = left + up - above[x];
    const int16_t low = left < up ? left : up, high = left < up ? up : left;
    residuals[x] = samples[x + 1] - (slope < low ? low : slope > high ? high : slope);
  }
}

}  // namespace

Compressor::Compressor(int level, int windowLog) : context_(ZSTD_createCCtx(), ZSTD_freeCCtx) {
  if (!context_) throw std::bad_alloc();
  checked(ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_compressionLevel, level));
  checked(ZSTD_CCtx_setParameter(context_.get(), ZSTD_c_windowLog, windowLog));
}

void Compressor::write(std::span<const std::byte> input, ZSTD_EndDirective directive, Bytes& out) {
  ZSTD_inBuffer in{input.data(), input.size(), 0};
  for (size_t left = 1; in.pos < in.size || (left && directive != ZSTD_e_continue);) {
    uint8_t chunk[16 * 1024];
    ZSTD_outBuffer ready{chunk, sizeof chunk, 0};
    left = checked(ZSTD_compressStream2(context_.get(), &ready, &in, directive));
    out.insert(out.end(), chunk, chunk + ready.pos);
  }
}

ColumnStream::ColumnStream() : compressor_(kStreamLevel, kStreamWindowLog) {}

ColumnStream::Output ColumnStream::encode(const Image& image, std::span<const Rect> rects, size_t budget) {
  Output output;
  std::vector<uint32_t> columns;
  for (Rect rest : rects)
    while (!rest.empty() && (output.strips.empty() || output.data.size() < budget)) {
      const Rect strip = output.strips.emplace_back(firstStrip(image, rest));
      transpose(image, strip, columns);
      compressor_.write(std::as_bytes(std::span(columns)), ZSTD_e_continue, output.data);
      rest = Rect::between(rest.x, strip.bottom(), rest.right(), rest.bottom());
    }
  compressor_.write({}, ZSTD_e_flush, output.data);
  return output;
}

Bytes encodePredicted(const Image& image, const Rect& area) {
  const int planes = isOpaque(image, area) ? 3 : 4;
  Compressor compressor(kResidualLevel, kResidualWindowLog);
  Bytes out{uint8_t(planes)}, residuals(area.width);
  std::vector<uint32_t> rgba(area.width);
  for (int plane = 0; plane < planes; plane++) {
    Bytes above(area.width + 1), samples(area.width + 1);
    for (int y = area.y; y < area.bottom(); y++) {
      straighten(image.row(y) + area.x, rgba.data(), area.width);
      predictRow(rgba.data(), plane, above.data(), samples.data(), residuals.data(), area.width);
      compressor.write(std::as_bytes(std::span(residuals)), ZSTD_e_continue, out);
      std::swap(above, samples);
    }
    // Each plane gets code tables of its own.
    compressor.write({}, plane + 1 < planes ? ZSTD_e_flush : ZSTD_e_end, out);
  }
  return out;
}

}  // namespace waypane
